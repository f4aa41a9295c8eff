import assert from 'node:assert/strict';
import { once } from 'node:events';
import { connect } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { HttpError, Response } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../support/apps.js';
import { withApp } from '../../support/bare-app.js';
import { gate, open, replyOf, withHandler } from '../../support/responses.js';

const using = (middleware) => ({ setup: (app) => app.use(middleware) });

/** Sends a request, and hangs up once `arrived` has resolved. */
async function leaveAfter(port, arrived) {
  const socket = connect(port, '127.0.0.1');
  socket.write('GET / HTTP/1.1\r\nHost: a\r\n\r\n');
  await arrived;
  socket.destroy();
}

test('middleware may go on using res when the handler has returned a copy', async () => {
  const handler = (res) => res.withStatus(201).withJson({ id: 1 });
  const endings = [(res) => res, () => undefined, (_res, made) => made];
  for (const end of endings) {
    const middleware = async (_req, res, next) => {
      const made = await next();
      return end(res.header('X-After', 'yes'), made);
    };
    const reply = await replyOf(handler, using(middleware));
    assert.deepEqual([reply.status, reply.json, reply.headers['x-after']], [201, { id: 1 }, 'yes']);
  }
});

test('a new Response that replaces a 404 has its own status', async () => {
  const middleware = async (_req, _res, next) => (await next(), new Response().html('<p>App</p>'));
  const reply = await replyOf((res) => res.notFound(), using(middleware));
  assert.deepEqual([reply.status, reply.text], [200, '<p>App</p>']);
});

test('next(null) is no error', async () => {
  const reply = await replyOf(
    () => 'handled',
    using((_req, _res, next) => next(null)),
  );
  assert.equal(reply.text, 'handled');
});

test('middleware sees the 404 of a missing file or a folder', async () => {
  const middleware = async (_req, res, next) => res.text(`saw ${(await next()).getStatusCode()}`);
  for (const handler of [
    (res) => res.file('no-such-file'),
    async (res) => res.download(import.meta.dirname),
  ]) {
    assert.equal((await replyOf(handler, using(middleware))).text, 'saw 404');
  }
});

test('a promise given to res.json is an error rather than {}', async () => {
  const reply = await replyOf((res) => res.json(Promise.resolve(1)));
  assert.equal(reply.status, 500);
  assert.match(reply.logged[0][1], /Await it first/);
});

test('an ArrayBuffer is sent as bytes rather than {}', async () => {
  const reply = await replyOf(() => new Uint8Array([1, 255]).buffer);
  assert.deepEqual([[...reply.bytes], reply.headers['content-type']], [[1, 255], 'application/octet-stream']);
});

test('the handler does not run once its middleware has rejected', async () => {
  let lateNext;
  let runs = 0;
  const middleware = (_req, _res, next) => ((lateNext = next), Promise.reject(new HttpError(403)));
  const reply = await replyOf(() => runs++, using(middleware));
  await lateNext();
  assert.deepEqual([reply.status, runs], [403, 0]);
});

test('a body that is set after the response has gone is logged', async () => {
  const late = gate();
  await withHandler(
    (res) => void late.passed.then(() => res.json({ late: true })),
    async ({ send, logged }) => {
      assert.equal((await send('GET', '/')).status, 204);
      late.release();
      await until(() => logged.length === 1);
      assert.match(logged[0][1], /after the response had been sent/);
    },
  );
});

test('a guard on the path sees what routing sees', async () => {
  const declare = (app) => {
    app.use((req, res, next) => (req.path() === 'admin/a.b' ? res.forbidden() : next()));
    app.get('/admin/a.b', () => 'secret');
    app.get('/echo/*', (req) => [req.getPath(), req.uri(), req.param('*')]);
  };
  await withApp(declare, async ({ send }) => {
    for (const url of ['/%61dmin/a.b', '/admi%6e/a%2Eb/', 'http://a/%61dmin/a.b?x']) {
      assert.equal((await send('GET', url)).status, 403, url);
    }
    assert.equal((await send('GET', '/%%36%31dmin/a.b')).status, 400);
    const sent = '/echo/%7e%c3%a9%2f%25%36%31';
    assert.deepEqual((await send('GET', sent)).json, ['/echo/~%C3%A9%2F%2561', sent, '~é/%61']);
  });
});

test("a 500 carries the request's id, and a refusal does not", async () => {
  let id;
  const failed = await replyOf((_res, req) => {
    id = req.withAttribute('a', 1).id();
    throw new Error('broken');
  });
  assert.match(id, /^[\da-f-]{36}$/);
  assert.equal(failed.headers['x-request-id'], id);
  assert.equal((await replyOf(() => new HttpError(403))).headers['x-request-id'], undefined);
});

test('work that a departure cancels is not logged, and the address is still known', async () => {
  const [arrived, seen] = [gate(), gate()];
  const middleware = async (req, _res, next) => seen.release([(await next()).getStatusCode(), req.ip()]);
  await withHandler(
    (_res, req) => (arrived.release(), sleep(60_000, 'late', { signal: req.signal })),
    async ({ port, logged }) => {
      await leaveAfter(port, arrived.passed);
      assert.deepEqual(await seen.passed, [499, '127.0.0.1']);
      assert.deepEqual(logged, []);
    },
    using(middleware),
  );
});

test("writing to a client that has left does not fail another client's stream", async () => {
  const writers = [];
  const left = gate();
  const respond = (res) =>
    res.stream(async (write, signal) => {
      writers.push(write);
      for (const each of writers) void each('joined');
      if (writers.length === 1) left.release(await once(signal, 'abort'));
    });
  await withHandler(respond, async ({ port, send }) => {
    (await open(port)).destroy();
    await left.passed;
    assert.equal((await send('GET', '/')).text, 'joined');
  });
});

test.run();
