import assert from 'node:assert/strict';
import { test } from 'uvu';
import { makeApp, run, scratch, serve, until } from '../../support/apps.js';
import { build, bundleCommand, serveBundle, ship } from '../../support/bundles.js';

/** The least of an SDK: it keeps its spans, follows the context, and reads `traceparent`. */
const SDK = `import { AsyncLocalStorage } from 'node:async_hooks';
  import { context, propagation, ROOT_CONTEXT, trace } from '@opentelemetry/api';
  export const spans = [];
  const storage = new AsyncLocalStorage();
  function startSpan(name, { kind, attributes }, parent) {
    const data = { name, kind, attributes: { ...attributes }, parent: trace.getSpanContext(parent), exceptions: [] };
    return {
      data,
      updateName: (next) => (data.name = next),
      setAttribute: (key, value) => (data.attributes[key] = value),
      setStatus: ({ code }) => (data.status = code),
      recordException: (error) => data.exceptions.push(error),
      end: () => spans.push(data),
    };
  }
  export function start() {
    trace.setGlobalTracerProvider({ getTracer: () => ({ startSpan }) });
    context.setGlobalContextManager({
      active: () => storage.getStore() ?? ROOT_CONTEXT,
      with: (active, fn, self, ...args) => storage.run(active, () => fn.apply(self, args)),
    });
    propagation.setGlobalPropagator({
      extract(active, carrier, getter) {
        const [, traceId, spanId] = getter.get(carrier, 'traceparent')?.split('-') ?? [];
        return traceId ? trace.setSpanContext(active, { traceId, spanId }) : active;
      },
    });
  }
  export const activePath = () => trace.getActiveSpan()?.data.attributes['url.path'];`;
const CONFIG = { 'config/tracing.ts': `export default { enabled: process.env.TRACING === 'on' };` };

const dir = makeApp(
  {
    ...CONFIG,
    'app/sdk.js': SDK,
    'app/providers/sdk-provider.ts': `import { ServiceProvider } from 'helix-framework';
      import { start } from '../sdk.js';
      export class SdkProvider extends ServiceProvider { register() { start(); } }`,
    'routes/web.ts': `import { HttpError, type Router } from 'helix-framework';
      import { activePath, spans } from '../app/sdk.js';
      export default function (app: Router) {
        app.get('/spans', (): unknown => spans);
        app.any('/users/{id}', async () => { await new Promise(setImmediate); return { active: activePath() }; });
        app.get('/boom', () => { throw new RangeError('at db://me:hunter2@host'); });
        app.get('/refused', () => { throw new HttpError(403); });
        app.get('/never', () => { console.log('waiting'); return new Promise(() => {}); });
      }`,
  },
  { packages: ['@opentelemetry/api'] },
);
const [SERVER, ERROR] = [1, 2];
let shipped, server;

const spanOf = (path, from = server) =>
  until(async () =>
    (await from.send('GET', '/spans')).json.find(({ attributes }) => attributes['url.path'] === path),
  );

test.before(async () => {
  await build(dir);
  shipped = ship(dir);
  server = await serveBundle(shipped, { TRACING: 'on' });
});
test.after(() => server?.kill());

test("a span is named by its pattern, has the HTTP attributes, and is the caller's child", async () => {
  const parent = { traceId: 'a'.repeat(32), spanId: 'b'.repeat(16) };
  const headers = { traceparent: `00-${parent.traceId}-${parent.spanId}-01`, 'user-agent': 'test' };
  const cli = await serve(dir, [], { TRACING: 'on' });
  for (const from of [server, cli]) {
    await from.send('GET', '/users/7?token=secret', { headers });
    const span = await spanOf('/users/7', from);
    assert.deepEqual(span, {
      name: 'GET /users/{id}',
      kind: SERVER,
      parent,
      exceptions: [],
      attributes: {
        'http.request.method': 'GET',
        'http.route': '/users/{id}',
        'http.response.status_code': 200,
        'url.scheme': 'http',
        'url.path': '/users/7',
        'url.query': 'token=REDACTED',
        'server.address': '127.0.0.1',
        'server.port': from.port,
        'client.address': '127.0.0.1',
        'network.peer.address': '127.0.0.1',
        'network.peer.port': span.attributes['network.peer.port'],
        'network.protocol.version': '1.1',
        'user_agent.original': 'test',
      },
    });
  }
  await cli.kill();
});

test('each handler sees its own span as the active one, after a body and an await', async () => {
  const paths = ['/users/a', '/users/b', '/users/c'];
  const replies = await Promise.all(
    paths.map((path) => server.send('POST', path, { json: Array(50_000).fill(1) })),
  );
  assert.deepEqual(
    replies.map(({ json }) => json.active),
    paths,
  );
});

test('an error is recorded without its secrets, and a refusal is no error', async () => {
  for (const path of ['/boom', '/refused']) await server.send('GET', path);
  const [boom, refused] = [await spanOf('/boom'), await spanOf('/refused')];
  assert.deepEqual(
    [boom.status, boom.attributes['error.type'], boom.exceptions.length],
    [ERROR, 'RangeError', 1],
  );
  assert.match(boom.exceptions[0].stack, /routes\/web\.ts:6/);
  assert.doesNotMatch(JSON.stringify(boom), /hunter2/);
  assert.deepEqual([refused.status, refused.exceptions], [undefined, []]);
});

test('what a client makes up stays out of the name', async () => {
  await server.send('GET', '/unknown', { headers: { host: 'not a host' } });
  await server.send('PURGE', '/users/purged');
  assert.deepEqual(
    [(await spanOf('/unknown')).name, (await spanOf('/users/purged')).name],
    ['GET', 'HTTP /users/{id}'],
  );
});

test('a span ends when its client leaves', async () => {
  const leave = new AbortController();
  const left = assert.rejects(fetch(`http://127.0.0.1:${server.port}/never`, { signal: leave.signal }));
  await until(() => server.output().includes('waiting'));
  leave.abort();
  await left;
  assert.equal((await spanOf('/never')).attributes['http.response.status_code'], undefined);
});

test('switched off, it makes no span', async () => {
  const off = await serveBundle(shipped);
  assert.deepEqual(
    [(await off.send('GET', '/users/1')).json, (await off.send('GET', '/spans')).json],
    [{}, []],
  );
  await off.kill();
});

test('without the API an app runs, unless tracing is switched on', async () => {
  const plain = makeApp(
    { ...CONFIG, 'routes/web.ts': 'export default function () {}' },
    { packages: ['@opentelemetry/api'] },
  );
  await build(plain, ['--external', '@opentelemetry/api']);
  const bare = ship(plain);
  await (await serveBundle(bare)).kill();
  const { code, stderr } = await run(scratch(), bundleCommand(bare), { PORT: '0', TRACING: 'on' });
  assert.equal(code, 1);
  assert.match(stderr, /^.*@opentelemetry\/api is not installed.*\n$/);
});

test.run();
