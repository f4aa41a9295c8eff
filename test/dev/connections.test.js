import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import { until } from '../support/apps.js';
import { descendantsOf, isRunning } from '../support/process-tree.js';
import { routeFile, version, watchApp } from '../support/watched-app.js';

const LARGE = 30_000_000;
let app;
let saves = 0;

async function reload() {
  app.write(version(++saves));
  await app.answers('/version', String(saves));
}

async function respond(path, options) {
  const request = http.request({ host: '127.0.0.1', port: app.port, path, agent: false, ...options });
  const [response] = await once(request.end(options?.body), 'response');
  return response;
}

/** A raw connection, and a way to wait for what it receives. */
async function connect() {
  const socket = net.connect(app.port, '127.0.0.1');
  let received = '';
  socket.on('data', (chunk) => (received += chunk));
  await once(socket, 'connect');
  return { socket, receives: (part) => until(() => received.includes(part), part, 30) };
}

test.before(async () => {
  app = await watchApp({
    'routes/web.ts': routeFile(`app.post('/echo', (req) => req.rawBody().toString());
      app.get('/peer', (req) => req.ip());
      app.get('/large', () => 'x'.repeat(${LARGE}));
      app.get('/events', (req, res) => res.sse((async function* () {
        yield 'opened';
        await new Promise((done) => req.signal.addEventListener('abort', done));
      })()));`),
  });
  await app.answers('/version', '0');
});
test.after(() => app?.kill());

test('no request fails across reloads, on kept or on new connections', async () => {
  const kept = new http.Agent({ keepAlive: true });
  let running = true;
  const client = async (agent) => {
    let answered = 0;
    for (; running; answered++) {
      const body = `request ${answered}`;
      assert.equal(await text(await respond('/echo', { agent, method: 'POST', body })), body);
    }
    return answered;
  };
  const reloads = async () => {
    for (let i = 0; i < 6; i++) await reload();
  };
  try {
    const [, ...counts] = await Promise.all([
      reloads().finally(() => (running = false)),
      ...[kept, kept, kept, false].map(client),
    ]);
    assert.ok(counts.every((count) => count > 0));
  } finally {
    running = false;
    kept.destroy();
  }
});

test('idle connections, used or not, stay open and reach the new code', async () => {
  const request = 'GET /pid HTTP/1.1\r\nHost: test\r\n\r\n';
  const [used, unused] = [await connect(), await connect()];
  const before = await app.get('/pid');
  used.socket.write(request);
  await used.receives(`\r\n\r\n${before}`);
  await reload();
  await until(() => !isRunning(Number(before)));
  const after = await app.get('/pid');
  for (const { socket, receives } of [used, unused]) {
    socket.write(request);
    await receives(`\r\n\r\n${after}`);
    socket.destroy();
  }
});

test('a request that is half sent, in its headers or its body, is finished by the old code', async () => {
  const request = 'POST /echo HTTP/1.1\r\nHost: test\r\nContent-Length: 10\r\n\r\nhello-body';
  const clients = [];
  for (const cut of [20, request.length - 4]) {
    const client = await connect();
    client.socket.write(request.slice(0, cut));
    clients.push({ ...client, rest: request.slice(cut) });
  }
  await app.get('/version');
  await reload();
  for (const { socket, rest, receives } of clients) {
    socket.write(rest);
    await receives('hello-body');
    socket.destroy();
  }
});

test('a slow reader gets the whole of a response that began before the reload', async () => {
  const response = await respond('/large');
  await reload();
  assert.equal((await text(response)).length, LARGE);
});

test('an event stream is ended cleanly, so that its client reconnects', async () => {
  const events = text(await respond('/events'));
  await reload();
  assert.match(await events, /opened/);
});

test("the app sees the client's own address", async () => {
  // Only Linux answers on the whole loopback range.
  const localAddress = process.platform === 'linux' ? '127.0.0.9' : '127.0.0.1';
  assert.equal(await text(await respond('/peer', { localAddress })), localAddress);
});

test('old processes go, leaving the app, a spare and the bundler', async () => {
  await until(() => descendantsOf(app.child.pid).length <= 3);
  assert.doesNotMatch(app.output(), /error|ended|Warning/);
});

test.run();
