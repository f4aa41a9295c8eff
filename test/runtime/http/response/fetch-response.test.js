import assert from 'node:assert/strict';
import zlib from 'node:zlib';
import { test } from 'uvu';
import { until } from '../../../support/apps.js';
import { open, replyOf, withHandler } from '../../../support/responses.js';

const TEXT = JSON.stringify({ words: 'word '.repeat(2000) });
const CODINGS = { gzip: zlib.gzipSync, deflate: zlib.deflateSync, br: zlib.brotliCompressSync };

test("a fetch Response gives its status, headers and body, on top of middleware's headers", async () => {
  const headers = [
    ['set-cookie', 'a=1; Expires=Wed, 18 May 2033 03:33:20 GMT'],
    ['set-cookie', 'b=2'],
    ['x-own', 'yes'],
  ];
  const reply = await replyOf((res) => {
    res.header('X-Earlier', 'yes').header('Set-Cookie', 'first=0');
    return Response.json({ a: 1 }, { status: 201, statusText: 'Made', headers });
  });
  assert.deepEqual([reply.status, reply.reason, reply.json], [201, 'Made', { a: 1 }]);
  assert.deepEqual(reply.headers['set-cookie'], ['first=0', headers[0][1], 'b=2']);
  assert.deepEqual(
    [reply.headers['x-own'], reply.headers['x-earlier'], reply.headers['content-type']],
    ['yes', 'yes', 'application/json'],
  );
});

test('one without a body is sent as such', async () => {
  const { status, headers } = await replyOf(() => Response.redirect('https://example.com/', 307));
  assert.deepEqual([status, headers.location, headers['content-length']], [307, 'https://example.com/', '0']);
});

test('a stale length is not passed on', async () => {
  assert.equal(
    (await replyOf(() => new Response('longer', { headers: { 'content-length': '2' } }))).text,
    'longer',
  );
});

for (const [coding, compress] of Object.entries(CODINGS)) {
  test(`a ${coding} answer that fetch has decoded is passed on as plain`, async () => {
    const upstream = (res) => res.header('Content-Encoding', coding).send(compress(TEXT));
    await withHandler(upstream, async ({ port }) => {
      for (const pass of [(fetched) => fetched, (fetched) => new Response(fetched.body, fetched)]) {
        const reply = await replyOf(() => fetch(`http://127.0.0.1:${port}/`).then(pass));
        assert.deepEqual(
          [reply.text, reply.headers['content-encoding'], reply.headers['keep-alive']],
          [TEXT, undefined, undefined],
        );
      }
    });
  });

  test(`a body that really is ${coding} keeps its header`, async () => {
    const reply = await replyOf(
      () => new Response(compress(TEXT), { headers: { 'content-encoding': coding } }),
    );
    assert.deepEqual([reply.bytes, reply.headers['content-encoding']], [compress(TEXT), coding]);
  });
}

test('its body streams, and is cancelled when the client leaves', async () => {
  let cancelled = false;
  const body = new ReadableStream({
    start: (controller) => controller.enqueue(Buffer.from('first')),
    cancel: () => void (cancelled = true),
  });
  await withHandler(
    () => new Response(body),
    async ({ port, logged }) => {
      (await open(port)).destroy();
      await until(() => cancelled);
      assert.deepEqual(logged, []);
    },
  );
});

test('one that cannot be sent gives a 500 that says why', async () => {
  const used = new Response('x');
  await used.text();
  const detailOf = async (value) =>
    (await replyOf(() => value, { config: { app: { debug: true } } })).json.detail;
  assert.match(await detailOf(used), /already been read/);
  assert.match(await detailOf(Response.error()), /Response\.error\(\)/);
});

test.run();
