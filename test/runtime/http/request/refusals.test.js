import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { test } from 'uvu';
import { until } from '../../../support/apps.js';
import { withApp } from '../../../support/bare-app.js';
import { connect, FORM, head, MULTIPART, multipart, typed, withEcho } from '../../../support/requests.js';

const MIB = 1024 ** 2;
const JSON_TYPE = 'application/json';
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const fields = (count) => times(count, (index) => `f${index}=`).join('&');
const files = (count) => multipart(times(count, () => ({ name: 'f[]', filename: 'f', value: 'x' })));
const nested = (depth) => `a${'[b]'.repeat(depth)}`;
const gzipped = ({ body, headers }) => ({
  body: gzipSync(body),
  headers: { ...headers, 'content-encoding': 'gzip' },
});
const chunked = ({ body, headers }) => ({ body, headers: { ...headers, 'transfer-encoding': 'chunked' } });
const raw = (size) => typed('text/plain', Buffer.alloc(size));
const upload = (size) => {
  const part = (value) => multipart([{ name: 'f', filename: 'f', value }]);
  return part(Buffer.alloc(size - part('').body.length));
};

/** Setting, its value, status, a request of a given size, and the config if the value is not the default. */
const LIMITS = {
  'a body': ['bodyLimit', 4 * MIB, 413, raw],
  'a chunked body': ['bodyLimit', 4 * MIB, 413, (size) => chunked(raw(size))],
  'an inflated body': ['bodyLimit', 4 * MIB, 413, (size) => gzipped(raw(size))],
  'multipart text': [
    'bodyLimit',
    500,
    413,
    (size) => multipart([{ name: 'a', value: 'x'.repeat(size - 1) }]),
    { bodyLimit: 500 },
  ],
  multipart: ['multipartLimit', MIB, 413, upload, { multipartLimit: '1mb' }],
  'chunked multipart': [
    'multipartLimit',
    MIB,
    413,
    (size) => chunked(upload(size)),
    { multipartLimit: '1mb' },
  ],
  'inflated multipart': [
    'multipartLimit',
    MIB,
    413,
    (size) => gzipped(upload(size)),
    { multipartLimit: '1mb' },
  ],
  'a number of files': ['maxFiles', 100, 413, files],
  'a number of fields': ['maxFields', 10_000, 400, (count) => typed(FORM, fields(count))],
  'a number of parts': [
    'maxFields',
    10_000,
    400,
    (count) => multipart(times(count, () => ({ name: 'a[]', value: '' }))),
  ],
  'a number of query fields': [
    'maxFields',
    5,
    400,
    (count) => ({ url: `/?${fields(count)}` }),
    { maxFields: 5 },
  ],
  'a nested field': ['maxFormDepth', 32, 400, (depth) => typed(FORM, nested(depth))],
  'a nested query': ['maxFormDepth', 32, 400, (depth) => ({ url: `/?${nested(depth)}` })],
  'a nested part': ['maxFormDepth', 32, 400, (depth) => multipart([{ name: nested(depth), value: '' }])],
  'nested JSON': [
    'maxJsonDepth',
    1000,
    400,
    (depth) => typed(JSON_TYPE, '['.repeat(depth) + ']'.repeat(depth)),
  ],
};

for (const [what, [setting, limit, status, make, http]] of Object.entries(LIMITS)) {
  test(`${what} is refused just past http.${setting}, and accepted at it`, () =>
    withEcho(async ({ send, logged }) => {
      const post = ({ url = '/', ...options }) => send('POST', url, options);
      const refusal = await post(make(limit + 1));
      assert.equal(refusal.status, status);
      assert.match(refusal.json.detail, new RegExp(`than ${limit} .*http\\.${setting}`));
      assert.equal((await post(make(limit))).status, 200);
      assert.deepEqual(logged, []);
    }, http));
}

const part = 'Content-Disposition: form-data; name="a"';
const FAULTS = {
  'malformed JSON': [400, /JSON body is malformed/, typed(JSON_TYPE, '{"a":')],
  'JSON that is not UTF-8': [400, /not UTF-8/, typed(JSON_TYPE, Buffer.from('"é"', 'latin1'))],
  'an unknown charset in JSON': [415, /charset "klingon"/, typed(`${JSON_TYPE}; charset=klingon`, '{}')],
  'an unknown charset in a form': [415, /charset "utf-7"/, typed(`${FORM}; charset=utf-7`, 'a=1')],
  'an unknown charset in a part': [
    415,
    /charset "x"/,
    multipart([{ name: 'a', value: '1', type: 'text/plain; charset=x' }]),
  ],
  'an unknown encoding': [
    415,
    /Content-Encoding "constructor"/,
    typed(JSON_TYPE, '{}', { 'content-encoding': 'constructor' }),
  ],
  'damaged gzip': [400, /not valid gzip/, typed(JSON_TYPE, '{"a":1}', { 'content-encoding': 'gzip' })],
  'gzip that stops short': [
    400,
    /not valid gzip/,
    typed(JSON_TYPE, gzipSync('{}').subarray(0, 15), { 'content-encoding': 'gzip' }),
  ],
  'multipart with no boundary': [400, /names no boundary/, typed('multipart/form-data', 'x')],
  'multipart with a huge boundary': [400, /too long/, typed(MULTIPART + 'e'.repeat(300), 'x')],
  'multipart with another boundary': [400, /closing boundary/, typed(MULTIPART, '--other--\r\n')],
  'multipart that stops short': [
    400,
    /closing boundary/,
    typed(MULTIPART, `--edge\r\n${part}; filename="f"\r\n\r\nabc`),
  ],
  'a part whose headers never end': [400, /never end/, typed(MULTIPART, `--edge\r\n${part}\r\n--edge--`)],
  'a part without a name': [400, /with a name/, typed(MULTIPART, '--edge\r\nA: b\r\n\r\n1\r\n--edge--')],
};

for (const [what, [status, cause, options]] of Object.entries(FAULTS)) {
  test(`${what} gets ${status} with the cause, and the next request is served`, () =>
    withEcho(async ({ send, logged }) => {
      const refusal = await send('POST', '/', options);
      assert.equal(refusal.status, status);
      assert.match(refusal.json.detail, cause);
      assert.deepEqual((await send('GET', '/?a=1')).json, { a: '1' });
      assert.deepEqual(logged, []);
    }));
}

test('brackets in strings and side by side are not nesting', () =>
  withEcho(async ({ send }) => {
    const json = { text: '\\"[{'.repeat(2000), rows: times(2000, () => [{}]) };
    assert.deepEqual((await send('POST', '/', { json })).json, json);
  }));

test('input that no handler reads is never parsed', () =>
  withApp(
    (app) => app.post('/', () => 'fine'),
    async ({ send }) =>
      assert.equal((await send('POST', `/?${nested(40)}`, typed(JSON_TYPE, '{'))).text, 'fine'),
  ));

test('an announced length past the limit is refused before any of the body is sent', () =>
  withEcho(async ({ port }) => {
    for (const type of [JSON_TYPE, MULTIPART]) {
      const { socket, closed } = await connect(port);
      socket.write(head('POST', '/', { 'content-type': type, 'content-length': 100 * MIB + 1 }));
      assert.match(await closed, /^HTTP\/1.1 413 .*connection: close/is);
    }
  }));

test('a client that reads only after it has sent everything still gets the refusal', () =>
  withEcho(async ({ port }) => {
    for (const connection of ['close', 'keep-alive']) {
      const { socket, closed, errors } = await connect(port);
      socket.pause().write(head('POST', '/', { 'content-length': 32 * MIB, connection }));
      socket.write(Buffer.alloc(32 * MIB), () => socket.resume());
      assert.match(await closed, /http\.bodyLimit/);
      assert.deepEqual(errors, []);
    }
  }));

test('a client that never stops sending is cut off, after a refusal or an unread upload', () =>
  withApp(
    (app) => app.post('/', () => 'fine'),
    async ({ port }) => {
      const sendForever = async (url, type) => {
        const { socket, closed } = await connect(port, { allowHalfOpen: true });
        socket.write(head('POST', url, { 'content-type': type, 'content-length': 1024 ** 4 }));
        const timer = setInterval(() => socket.write('x'.repeat(1000)), 20);
        return (await closed.finally(() => clearInterval(timer))).slice(9, 12);
      };
      assert.deepEqual(await Promise.all([sendForever('/', JSON_TYPE), sendForever('/no', MULTIPART)]), [
        '413',
        '404',
      ]);
    },
  ));

test('a connection serves its next request after an upload that nobody read', () =>
  withApp(
    (app) => app.get('/', () => 'fine'),
    async ({ port }) => {
      const { socket, closed, received } = await connect(port);
      socket.write(head('POST', '/no', { 'content-type': MULTIPART, 'content-length': MIB }));
      await until(() => received().includes('404'));
      socket.write('x'.repeat(MIB) + head('GET', '/', { connection: 'close' }));
      assert.match(await closed, /fine$/);
    },
  ));

test('a body that the client abandons never reaches the handler, and is not logged', () => {
  let calls = 0;
  return withApp(
    (app) => app.post('/', () => ({ calls: ++calls })),
    async ({ port, send, logged }) => {
      for (const extra of [{}, { 'content-encoding': 'gzip' }, { 'content-type': MULTIPART }]) {
        const { socket, closed } = await connect(port);
        socket.end(`${head('POST', '/', { 'content-length': 100, ...extra })}\x1f`);
        await closed;
      }
      assert.deepEqual((await send('POST', '/')).json, { calls: 1 });
      assert.deepEqual(logged, []);
    },
  );
});

const TIMEOUTS = {
  headersTimeout: 'POST / HTTP/1.1\r\nHost: te',
  requestTimeout: `${head('POST', '/', { 'content-length': 100 })}abc`,
};

for (const [setting, start] of Object.entries(TIMEOUTS)) {
  test(`a client that stalls past http.${setting} gets 408`, () =>
    withEcho(
      async ({ port }) => {
        const { socket, closed } = await connect(port);
        socket.write(start);
        assert.match(await closed, new RegExp(`^HTTP/1.1 408 .*http\\.${setting}`, 's'));
      },
      { [setting]: 200 },
    ));
}

test('an idle connection is closed after http.keepAliveTimeout', () =>
  withEcho(
    async ({ port }) => {
      const { socket, received } = await connect(port);
      socket.write(head('GET', '/'));
      await until(() => socket.destroyed, 'the server to close the connection', 30);
      assert.match(received(), /^HTTP\/1.1 200 .*keep-alive/is);
    },
    { keepAliveTimeout: 100 },
  ));

test.run();
