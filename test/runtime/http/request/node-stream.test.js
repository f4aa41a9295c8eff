// Helix leaves Node's request stream short of its end where nobody can tell. These are the places where somebody can.
import assert from 'node:assert/strict';
import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { fromNode } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../../support/apps.js';
import { withApp } from '../../../support/bare-app.js';
import { send } from '../../../support/http.js';

const echo = (app) => app.any('/', (req) => `<${req.getContent()}>`);
const head = (length) => `POST / HTTP/1.1\r\nHost: a\r\nContent-Length: ${length}\r\n\r\n`;
const GET = 'GET / HTTP/1.1\r\nHost: a\r\n\r\n';

/** Writes each piece on one connection, and waits for the number of answers given with it. */
async function converse(port, pieces) {
  const socket = net.connect(port, '127.0.0.1');
  let received = '';
  socket.on('data', (chunk) => (received += chunk));
  const bodies = () => received.match(/<[^>]*>/g) ?? [];
  for (const [text, answers] of pieces) {
    socket.write(text);
    await until(() => bodies().length === answers);
  }
  socket.destroy();
  return bodies();
}

test('one connection serves bodies that come with their head, after it, in parts, and pipelined', async () => {
  await withApp(echo, async ({ port }) => {
    const bodies = await converse(port, [
      [`${head(3)}one`, 1],
      [GET + head(3), 2],
      [`two${head(5)}th`, 3],
      [`ree${head(4)}four${GET}${head(4)}five`, 7],
    ]);
    assert.deepEqual(bodies, ['<one>', '<>', '<two>', '<three>', '<four>', '<>', '<five>']);
  });
});

test('a connection goes on after a whole body that is larger than the buffer of its stream', async () => {
  const text = 'x'.repeat(40_000);
  await withApp(echo, async ({ port }) => {
    const pieces = [1, 2].map((answers) => [head(text.length) + text, answers]);
    assert.deepEqual(await converse(port, pieces), [`<${text}>`, `<${text}>`]);
  });
});

test('Connect-style middleware finds a body read to its end', async () => {
  const states = [];
  const watch = fromNode((req, res, next) => (states.push([req.complete, req.readableEnded]), next()));
  await withApp(
    (app) => echo(app.use(watch, watch)),
    async ({ port }) => assert.deepEqual(await converse(port, [[`${head(3)}one`, 1]]), ['<one>']),
  );
  assert.deepEqual(states.flat(), [true, true, true, true]);
});

test('Connect-style middleware sees a request without a body close, after its response', async () => {
  let wasAnswered;
  const watch = fromNode((req, res, next) => {
    req.on('close', () => (wasAnswered = res.writableEnded));
    setImmediate(next);
  });
  await withApp(
    (app) => echo(app.use(watch)),
    async ({ port }) => {
      await converse(port, [[GET, 1]]);
      await until(() => wasAnswered !== undefined);
    },
  );
  assert.equal(wasAnswered, true);
});

test('Connect-style middleware that wraps end() is given the body there', async () => {
  const shout = fromNode((req, res, next) => {
    const end = res.end.bind(res);
    res.end = (body) => end(body.toUpperCase());
    next();
  });
  await withApp(
    (app) => echo(app.use(shout)),
    async ({ send }) => assert.equal((await send('POST', '/', { body: 'one' })).text, '<ONE>'),
  );
});

test('instrumentation that listens to requests sees each of them end', async () => {
  const ended = [];
  const watch = ({ request }) => request.on('end', () => ended.push(request.method));
  subscribe('http.server.request.start', watch);
  try {
    await withApp(echo, async ({ port }) => {
      await converse(port, [[`${head(3)}one${GET}`, 2]]);
      await until(() => ended.length === 2);
    });
  } finally {
    unsubscribe('http.server.request.start', watch);
  }
  assert.deepEqual(ended.sort(), ['GET', 'POST']);
});

test("in another's server, a request's stream runs to its end for whoever listens later", async () => {
  await withApp(echo, async ({ app }) => {
    const copies = [];
    const server = http.createServer((req, res) => {
      app.handler()(req, res);
      let copy = '';
      req.on('data', (chunk) => (copy += chunk)).on('end', () => copies.push(copy));
    });
    await once(server.listen(0, '127.0.0.1'), 'listening');
    assert.equal((await send(server.address().port, 'POST', '/', { body: 'one' })).text, '<one>');
    server.close();
    assert.deepEqual(copies, ['one']);
  });
});

test.run();
