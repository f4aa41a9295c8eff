import assert from 'node:assert/strict';
import { createServer } from 'node:http';
import { promiseHooks } from 'node:v8';
import { BaseMiddleware, HttpError } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../support/apps.js';
import { withApp } from '../../support/bare-app.js';
import { send as sendTo } from '../../support/http.js';

/** The reply of one route with the given middleware. */
const through = (middleware, handler = () => 'handled') =>
  withApp(
    (app) => app.get('/', handler).middleware(middleware),
    async ({ send, logged }) => Object.assign(await send('GET', '/'), { logged }),
  );

test('functions, classes, instances and names all run, in order, with their parameters', async () => {
  const seen = [];
  class Noting extends BaseMiddleware {
    async handle(_req, _res, next, params) {
      seen.push(`in ${params}`);
      const response = await next();
      seen.push(`out ${params}`);
      return response;
    }
  }
  const declare = (app) => {
    app.aliasMiddleware('note', Noting).aliasMiddleware('preset', 'note:x');
    app.use((_req, _res, next) => (seen.push('global'), next()));
    app.get('/', () => void seen.push('handler')).middleware('note:1, 2', [new Noting(), 'preset']);
  };
  await withApp(declare, ({ send }) => send('GET', '/'));
  assert.deepEqual(seen, ['global', 'in 1,2', 'in ', 'in x', 'handler', 'out x', 'out ', 'out 1,2']);
});

test('next passes on a new request and response', async () => {
  const reply = await through(
    (req, res, next) => next(req.withAttribute('user', 'u1'), res.withHeader('x-copy', 'yes')),
    (req, res) => res.text(req.user()),
  );
  assert.deepEqual([reply.text, reply.headers['x-copy']], ['u1', 'yes']);
});

test('middleware that answers keeps the handler from running', async () => {
  assert.equal((await through((_, res) => res.unauthorized())).status, 401);
  assert.equal((await through((_, res) => void res.status(403))).status, 403);
  assert.equal((await through(async () => ({ early: true }))).text, '{"early":true}');
});

test('middleware that returns nothing passes on what next gave, awaited or not', async () => {
  const slow = async () => (await new Promise(setImmediate), 'handled');
  assert.equal((await through((_req, _res, next) => void next(), slow)).text, 'handled');
  assert.equal((await through(async (_req, _res, next) => void (await next()), slow)).text, 'handled');
});

test('an error further in comes back as its response', async () => {
  const observe = async (_req, _res, next) => {
    const response = await next();
    return response.header('x-saw', String(response.getStatusCode()));
  };
  const failures = [
    [409, () => Promise.reject(new HttpError(409, 'Taken.'))],
    [500, () => JSON.parse('secret')],
    [500, () => Promise.reject(null)],
    [500, () => ({ big: 1n })],
  ];
  for (const [status, handler] of failures) {
    const reply = await through(observe, handler);
    assert.deepEqual([reply.status, reply.headers['x-saw']], [status, String(status)]);
    assert.doesNotMatch(reply.text, /secret/);
    assert.equal(reply.logged.length, status === 500 ? 1 : 0);
  }
});

test('next(error) refuses the request, as in Express', async () => {
  assert.equal((await through((_req, _res, next) => next(new HttpError(401)))).status, 401);
});

test('a late call of next is logged and runs no handler', async () => {
  let ran = false;
  const declare = (app) =>
    app.get('/', () => (ran = true)).middleware((_req, _res, next) => void setImmediate(next));
  await withApp(declare, async ({ send, logged }) => {
    await send('GET', '/');
    await until(() => logged.length > 0);
    assert.match(logged[0][1], /called next\(\) after it had returned/);
  });
  assert.equal(ran, false);
});

test('a route whose parts are all synchronous creates no promise', async () => {
  const pass = (_req, _res, next) => next();
  const declare = (app) => {
    app.use(pass).addFilter('response.before_send', (res) => res);
    app.get('/sync/{id}', (req) => req.params()).middleware(pass, 'cors', 'csrf');
    app.get('/async', async () => 'later');
  };
  await withApp(declare, async ({ app }) => {
    let promises = 0;
    const server = createServer((incoming, outgoing) => {
      const stop = promiseHooks.onInit(() => promises++);
      app.handler()(incoming, outgoing);
      stop();
    });
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    assert.deepEqual((await sendTo(server.address().port, 'GET', '/sync/1')).json, { id: '1' });
    assert.equal(promises, 0);
    await sendTo(server.address().port, 'GET', '/async');
    assert.ok(promises > 0);
    server.close();
  });
});

test.run();
