import assert from 'node:assert/strict';
import { once } from 'node:events';
import { Readable } from 'node:stream';
import { Application } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../support/apps.js';

const app = new Application({ config: { http: { bodyLimit: '1mb' } } });
const seen = { signals: [], ticks: 0, stopped: false };

async function* ticks() {
  try {
    for (;;) yield `${seen.ticks++}`.padEnd(1000);
  } finally {
    seen.stopped = true;
  }
}

app.any('/echo', (req) => ({ method: req.method(), input: req.all() }));
app.any('/raw', (req) => req.getContent());
app.get('/who', (req) => [req.ip(), req.fullUrl(), req.header('x-tag'), req.getCookieParams()]);
app.get('/login', (req, res) => res.cookie('id', 'a b').cookie('theme', 'dark').redirect('/who'));
app.get('/nothing', () => {});
app.get('/ticks', (req, res) => res.stream(ticks()));
app.get('/wait', async (req) => {
  seen.signals.push(req.signal);
  await once(req.signal, 'abort');
});

const inputOf = async (options) =>
  (await app.inject({ method: 'post', url: '/echo', ...options })).json().input;
const fetchFrom = (path, init) => app.fetch(new Request(`https://example.com${path}`, init));

test.before(() => app.boot());
test.after(() => app.close());

test('inject takes a path alone, and gives the status, headers and body', async () => {
  const reply = await app.inject('/echo?q=é b');
  const text = '{"method":"GET","input":{"q":"é b"}}';
  assert.deepEqual([reply.status, reply.statusCode, reply.statusMessage], [200, 200, 'OK']);
  assert.match(reply.headers['content-type'], /^application\/json/);
  assert.deepEqual(
    [reply.body, reply.text, reply.payload, reply.rawPayload],
    [text, text, text, Buffer.from(text)],
  );
  assert.equal((await app.inject({ path: '/absent' })).status, 404);
});

test('json, form, query, body and payload carry the same data', async () => {
  const data = { user: { name: 'Zoë', tags: ['a', 'b'] } };
  for (const option of ['json', 'form', 'query', 'body', 'payload']) {
    assert.deepEqual(await inputOf({ [option]: data }), data, option);
  }
  assert.deepEqual(await inputOf({ method: 'DELETE', json: data }), data);
  assert.deepEqual(await inputOf({ url: '/echo?a=1', query: { b: 2, c: undefined } }), { a: '1', b: '2' });
  await assert.rejects(inputOf({ json: data, form: data }), /only one of/);
});

test('a body may be text, bytes or a stream, and a given Content-Type wins', async () => {
  for (const body of ['a=1', Buffer.from('a=1'), Readable.from(['a', '=1'])]) {
    assert.deepEqual(
      await inputOf({ body, headers: { 'Content-Type': 'application/x-www-form-urlencoded' } }),
      { a: '1' },
    );
  }
  assert.deepEqual(await inputOf({ json: { a: 1 }, headers: { 'Content-Type': 'text/plain' } }), {});
});

test('a form with a file goes as multipart', async () => {
  const photo = new File([Buffer.alloc(2_000_000)], 'me.png', { type: 'image/png' });
  const formData = new FormData();
  formData.append('photo', photo);
  for (const options of [{ form: { photo } }, { form: formData }, { payload: formData }]) {
    assert.deepEqual(await inputOf(options), {
      photo: { name: 'me.png', type: 'image/png', size: 2_000_000 },
    });
  }
});

test('the cookies of one response can be sent with the next request', async () => {
  const { cookies, status } = await app.inject('/login');
  assert.equal(status, 302);
  const headers = { 'X-Tag': 't', Cookie: 'x=1' };
  const reply = await app.inject({
    url: 'https://example.com/who',
    cookies,
    headers,
    remoteAddress: '203.0.113.7',
  });
  assert.deepEqual(reply.json(), [
    '203.0.113.7',
    'https://example.com/who',
    't',
    { x: '1', id: 'a b', theme: 'dark' },
  ]);
});

test('the limits apply as they do on a socket', async () => {
  const reply = await app.inject({ method: 'POST', url: '/raw', body: Buffer.alloc(2_000_000) });
  assert.equal(reply.status, 413);
});

test('aborting inject or fetch is the client leaving', async () => {
  const starts = [
    (signal) => app.inject({ url: '/wait', signal }),
    (signal) => fetchFrom('/wait', { signal }),
  ];
  for (const [index, start] of starts.entries()) {
    const controller = new AbortController();
    const refused = assert.rejects(start(controller.signal), { name: 'AbortError' });
    const signal = await until(() => seen.signals[index]);
    controller.abort();
    await refused;
    await until(() => signal.aborted);
  }
});

test('fetch takes a Request and gives a Response', async () => {
  const reply = await fetchFrom('/echo?a=1', { method: 'PUT', body: new URLSearchParams({ b: '2' }) });
  assert.ok(reply instanceof Response);
  assert.deepEqual(await reply.json(), { method: 'PUT', input: { a: '1', b: '2' } });
  assert.equal((await (await fetchFrom('/who')).json())[1], 'https://example.com/who');
});

test('fetch keeps cookies apart, follows no redirect, and gives no body for 204 or HEAD', async () => {
  const login = await fetchFrom('/login');
  assert.deepEqual([login.status, login.headers.getSetCookie().length], [302, 2]);
  assert.equal((await fetchFrom('/nothing')).body, null);
  assert.equal((await fetchFrom('/echo', { method: 'HEAD' })).body, null);
});

test('fetch streams an endless response, whose producer stops when it is cancelled', async () => {
  const reader = (await fetchFrom('/ticks')).body.getReader();
  assert.match(Buffer.from((await reader.read()).value).toString(), /^0 /);
  await reader.cancel();
  await until(() => seen.stopped);
  assert.ok(seen.ticks < 1000, `${seen.ticks} chunks were made for a reader that took one`);
});

test('fetch takes a path, an address or a request, and an init', async () => {
  const app = new Application();
  app.any('/*', (req) => [req.method(), req.fullUrl(), req.getContent()]);
  const ask = async (...rest) => (await app.fetch(...rest)).json();
  const init = { method: 'PUT', body: 'text' };
  assert.deepEqual(await ask('/a?b=1'), ['GET', 'http://localhost/a?b=1', '']);
  assert.deepEqual(await ask('//a', init), ['PUT', 'http://localhost//a', 'text']);
  assert.deepEqual(await ask(new URL('https://shop.test/a'), init), ['PUT', 'https://shop.test/a', 'text']);
  assert.deepEqual(await ask(new Request('http://shop.test/'), init), ['PUT', 'http://shop.test/', 'text']);
  await app.close();
});

test.run();
