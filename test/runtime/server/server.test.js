import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { Application, ServiceProvider } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../support/apps.js';
import { withApp } from '../../support/bare-app.js';
import { accepts } from '../../support/http.js';

async function connect(port, bytes) {
  const socket = net.connect(port, '127.0.0.1');
  await once(socket, 'connect');
  if (bytes) socket.write(bytes);
  return socket;
}

test('a taken port is one clear line', async () => {
  await withApp(
    () => {},
    ({ port }) =>
      assert.rejects(new Application().listen({ port }), {
        message: `Can't listen on 127.0.0.1:${port}: the port is already in use.`,
      }),
  );
});

test('what is not HTTP gets a problem, and the next request is served', async () => {
  await withApp(
    (app) => app.get('/', () => 'fine'),
    async ({ port, send }) => {
      assert.match(
        await text(await connect(port, 'hello\r\n\r\n')),
        /^HTTP\/1.1 400 [^]*problem\+json[^]*not valid HTTP/,
      );
      assert.equal((await send('GET', '/', { headers: { big: 'x'.repeat(20_000) } })).status, 431);
      assert.equal((await send('GET', '/')).text, 'fine');
    },
  );
});

test('close stops accepting, ends idle connections, finishes requests in flight, and only then shuts down', async () => {
  const seen = [];
  let finish;
  class Provider extends ServiceProvider {
    shutdown() {
      seen.push('shutdown');
    }
  }
  const declare = (app) => {
    app.get('/slow', () => new Promise((resolve) => (finish = resolve)));
    return app.register(Provider);
  };
  await withApp(declare, async ({ app, port }) => {
    const busy = text(await connect(port, 'GET /slow HTTP/1.1\r\nHost: x\r\n\r\n'));
    const silent = text(await connect(port));
    const idle = await connect(port, 'GET /none HTTP/1.1\r\nHost: x\r\n\r\n');
    await Promise.all([once(idle, 'data'), until(() => finish)]);
    const closed = app.close();
    await Promise.all([silent, once(idle, 'close')]);
    assert.deepEqual([await accepts(port), seen], [false, []]);
    finish('done');
    assert.match(await busy, /Connection: close[^]*done$/);
    await closed;
    assert.deepEqual(seen, ['shutdown']);
  });
});

test('close lets a slow client read a response that has already ended, while idle connections go', async () => {
  const body = 'x'.repeat(30_000_000);
  await withApp(
    (app) => app.get('/big', () => body),
    async ({ app, port }) => {
      const slow = await connect(port, 'GET /big HTTP/1.1\r\nHost: x\r\n\r\n');
      const idle = await connect(port, 'GET /none HTTP/1.1\r\nHost: x\r\n\r\n');
      await Promise.all([once(slow, 'readable'), once(idle, 'data')]);
      const closed = app.close();
      await once(idle, 'close');
      assert.equal((await text(slow)).split('\r\n\r\n')[1].length, body.length);
      await closed;
    },
  );
});

test('a client that expects 100 is told to go on only within the limit', async () => {
  const firstAnswer = async (port, length) => {
    const head = `POST / HTTP/1.1\r\nHost: x\r\nExpect: 100-continue\r\nContent-Length: ${length}\r\n\r\n`;
    const socket = await connect(port, head);
    const [chunk] = await once(socket, 'data');
    socket.destroy();
    return String(chunk).split(' ')[1];
  };
  await withApp(
    (app) => app.post('/', () => 'fine'),
    async ({ port }) =>
      assert.deepEqual([await firstAnswer(port, 10), await firstAnswer(port, 11)], ['100', '413']),
    { config: { http: { bodyLimit: 10 } } },
  );
});

test('a request that outlasts the deadline is cut off', async () => {
  let started = false;
  const check = async ({ app, send }) => {
    const cut = assert.rejects(send('GET', '/'), /socket hang up/);
    await until(() => started);
    await Promise.all([app.close(), cut]);
  };
  const config = { http: { shutdownTimeout: 50 } };
  await withApp((app) => app.get('/', () => new Promise(() => (started = true))), check, { config });
});

test.run();
