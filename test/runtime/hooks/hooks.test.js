import assert from 'node:assert/strict';
import {
  Application,
  ApplicationStarted,
  RequestReceived,
  ResponseSent,
  ServiceProvider,
} from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../support/apps.js';
import { withApp } from '../../support/bare-app.js';

const BOOT_HOOKS = ['app.starting', 'middleware.stack', 'group.middleware./api', 'app.started'];
const REQUEST_HOOKS = [
  'request.received',
  'request.middleware',
  'request.before_routing',
  'request.after_routing',
  'middleware.before',
  'middleware.after',
  'response.before_send',
];
const OTHER_HOOKS = ['response.after_send', 'exception.thrown', 'error.handling'];

test('filters run by priority, ties in the order added, and nothing keeps the value', () => {
  const app = new Application();
  app.addFilter('text', (text, end) => text + end);
  app.addFilter('text', () => {});
  app.addAction('text', () => 'ignored');
  app.addFilter('text', (text) => `${text}c`);
  app.addFilter('text', (text) => `${text}a`, 1);
  assert.equal(app.applyFilter('text', '>', 'b'), '>abc');
  assert.equal(app.applyFilter('unused', 7), 7);
  assert.deepEqual(
    app
      .make('hook_manager')
      .getHooks()
      .text.map(({ priority }) => priority),
    [1, 10, 10, 10, 10],
  );
});

test('a hook turns asynchronous only once a callback does', async () => {
  const seen = [];
  const app = new Application().addFilter('n', async (n) => n + 1).addFilter('n', (n) => n * 10);
  const result = app.applyFilter('n', 1);
  assert.ok(result instanceof Promise);
  assert.equal(await result, 20);
  app
    .addAction('ping', (...args) => seen.push(args))
    .addFilter('ping', () => 'changed')
    .addAction('ping', (a) => seen.push(a));
  assert.equal(app.doAction('ping', 1, 2), undefined);
  assert.deepEqual(seen, [[1, 2], 1]);
});

test('all hooks and events fire in one order, for a good request and for a failing one', async () => {
  const seen = [];
  const noting = (name) => async (_req, _res, next) => {
    seen.push(`${name} in`);
    await next();
    seen.push(`${name} out`);
  };
  class Watcher extends ServiceProvider {
    register() {
      seen.push('register');
    }
    boot() {
      seen.push('boot');
      for (const name of [...BOOT_HOOKS, ...REQUEST_HOOKS, ...OTHER_HOOKS]) {
        this.app.addFilter(name, async () => void seen.push(name));
      }
      for (const type of [ApplicationStarted, RequestReceived, ResponseSent]) {
        this.app.addListener(type, () => seen.push(type.name));
      }
    }
  }
  const declare = (app) => {
    app.use(noting('global'));
    app
      .group('/api', (api) => {
        api.get('/{outcome}', (req) => {
          seen.push('handler');
          if (req.param('outcome') === 'bad') throw new Error('bad');
        });
      })
      .middleware(noting('route'));
    return app.register(Watcher);
  };
  const around = (...inner) => [
    ...['request.received', 'RequestReceived', 'request.middleware', 'global in'],
    ...['request.before_routing', 'request.after_routing', ...inner, 'global out'],
    ...['response.before_send', 'response.after_send', 'ResponseSent'],
  ];
  const routed = (...inner) =>
    around('middleware.before', 'route in', 'handler', ...inner, 'route out', 'middleware.after');
  await withApp(declare, async ({ send }) => {
    assert.deepEqual(seen.splice(0), ['register', 'boot', ...BOOT_HOOKS, 'ApplicationStarted']);
    const trace = async (url) => {
      await send('GET', url);
      await until(() => seen.includes('ResponseSent'));
      return seen.splice(0);
    };
    assert.deepEqual(await trace('/api/good'), routed());
    assert.deepEqual(await trace('/api/bad'), routed('exception.thrown', 'error.handling'));
    assert.deepEqual(await trace('/nowhere'), around('error.handling'));
  });
});

test('filters can replace the request, the middleware and the response', async () => {
  const mark = (name) => (_req, res, next) => (res.header(name, 'yes'), next());
  const declare = (app) => {
    app.addFilter('request.received', (req) => req.withAttribute('user', 'u1'));
    app.addFilter('middleware.stack', (stack) => [mark('x-stack'), ...stack]);
    app.addFilter('group.middleware./pay', (list) => [...list, mark('x-group')]);
    app.addFilter('request.middleware', (list, req) =>
      req.has('extra') ? [...list, mark('x-extra')] : list,
    );
    app.addFilter('response.before_send', (res, req) => res.withHeader('x-user', req.user()));
    app.addFilter('error.handling', (res, error) => res.json({ problem: error.message }));
    app.group('/pay', () => app.get('/now', (req) => req.user()));
  };
  await withApp(declare, async ({ send }) => {
    const marks = ({ headers }) =>
      Object.keys(headers)
        .filter((name) => name.startsWith('x-'))
        .sort();
    const paid = await send('GET', '/pay/now?extra=1');
    assert.deepEqual([paid.text, marks(paid)], ['u1', ['x-extra', 'x-group', 'x-stack', 'x-user']]);
    const lost = await send('GET', '/lost');
    assert.deepEqual([lost.status, marks(lost)], [404, ['x-stack', 'x-user']]);
    assert.deepEqual(lost.json, { problem: 'No route matches /lost.' });
  });
});

test('a filter that throws, rejects or returns nonsense gives a 500, and the next request is served', async () => {
  const faults = [() => JSON.parse('{'), () => Promise.reject(new Error('no'))];
  const cases = [
    ...REQUEST_HOOKS.flatMap((name) => faults.map((fault) => [name, fault])),
    ['request.received', () => 42],
  ];
  for (const [name, fault] of cases) {
    let broken = true;
    const declare = (app) => app.addFilter(name, () => (broken ? fault() : undefined)).get('/', () => 'fine');
    await withApp(declare, async ({ send, logged }) => {
      assert.equal((await send('GET', '/')).status, 500, name);
      assert.equal(logged.length, 1, name);
      broken = false;
      assert.equal((await send('GET', '/')).text, 'fine');
    });
  }
});

test('a failure in the error hooks or after the send is logged, and the client is still answered', async () => {
  const declare = (app) => {
    for (const name of OTHER_HOOKS) app.addFilter(name, () => Promise.reject(new Error(name)));
    app.addListener(ResponseSent, () => Promise.reject(new Error('listener')));
    app.get('/', () => Promise.reject(new Error('handler')));
  };
  await withApp(declare, async ({ send, logged }) => {
    assert.equal((await send('GET', '/')).status, 500);
    await until(() => logged.length === 5);
    assert.deepEqual(
      logged.map(([, message]) => message),
      ['handler', 'exception.thrown', 'error.handling', 'response.after_send', 'listener'],
    );
  });
});

test.run();
