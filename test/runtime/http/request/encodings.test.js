import assert from 'node:assert/strict';
import { brotliCompressSync, deflateSync, gzipSync } from 'node:zlib';
import { test } from 'uvu';
import { until } from '../../../support/apps.js';
import {
  connect,
  FORM,
  head,
  inspect,
  MULTIPART,
  multipart,
  typed,
  withEcho,
} from '../../../support/requests.js';

const data = { name: 'Zoë “€5” & co', address: { city: 'São Paulo' }, tags: ['a', 'b'] };
const fields = [
  ['name', data.name],
  ['address[city]', data.address.city],
  ['tags[]', 'a'],
  ['tags[]', 'b'],
];
const JSON_TYPE = 'application/json';
const WINDOWS = { '“': '\x93', '”': '\x94', '€': '\x80' };

const utf8 = (text) => Buffer.from(text);
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const windows1252 = (text) =>
  Buffer.from(
    text.replace(/[“”€]/g, (mark) => WINDOWS[mark]),
    'latin1',
  );
const marked = (encode) => (text) => encode(`\uFEFF${text}`);
const escaped = (bytes) => bytes.toString('hex').replace(/../g, '%$&');

const asJson = (type, encode = utf8) => typed(type, encode(JSON.stringify(data)));
const asParts = (type, encode = utf8) =>
  multipart(fields.map(([name, value]) => ({ name, type, value: encode(value) })));
const form = new URLSearchParams(fields).toString();
const latinForm = fields.map((pair) => pair.map((text) => escaped(windows1252(text))).join('=')).join('&');

const BODIES = {
  JSON: asJson(JSON_TYPE),
  'JSON with a type in capitals': asJson('Application/JSON ; Charset="UTF-8"'),
  'a +json type': asJson('application/vnd.api+json'),
  'JSON with a byte-order mark': asJson(JSON_TYPE, marked(utf8)),
  'JSON in undeclared UTF-16 with a mark': asJson(JSON_TYPE, marked(utf16le)),
  'JSON in UTF-16LE': asJson(`${JSON_TYPE}; charset=utf-16le`, utf16le),
  'JSON in UTF-16BE': asJson(`${JSON_TYPE}; charset=UTF-16BE`, utf16be),
  'JSON in big-endian UTF-16 with a mark': asJson(`${JSON_TYPE}; charset=utf-16`, marked(utf16be)),
  'JSON in big-endian UTF-16 without one': asJson(`${JSON_TYPE}; charset=utf-16`, utf16be),
  'JSON in Latin-1': asJson(`${JSON_TYPE}; charset=iso-8859-1`, windows1252),
  'JSON in windows-1252': asJson(`${JSON_TYPE}; charset=windows-1252`, windows1252),
  'a form': typed(FORM, form),
  'a form in Latin-1': typed(`${FORM}; charset=latin1`, latinForm),
  'a form in UTF-16': typed(`${FORM}; charset=utf-16`, marked(utf16be)(form)),
  'a form in undeclared UTF-16 with a mark': typed(FORM, marked(utf16le)(form)),
  multipart: asParts(),
  'multipart in Latin-1': asParts('text/plain; charset=ISO-8859-1', windows1252),
  'multipart in UTF-16': asParts('text/plain; charset=utf-16', marked(utf16be)),
  'multipart with one charset for all': {
    ...asParts(undefined, windows1252),
    headers: { 'content-type': `${MULTIPART}; charset=cp1252` },
  },
};
const TRANSPORTS = {
  plain: [{}, utf8],
  identity: [{ 'content-encoding': 'identity' }, utf8],
  chunked: [{ 'transfer-encoding': 'chunked' }, utf8],
  gzip: [{ 'content-encoding': 'GZIP' }, gzipSync],
  'gzip and chunked': [{ 'content-encoding': 'gzip', 'transfer-encoding': 'chunked' }, gzipSync],
  deflate: [{ 'content-encoding': 'deflate' }, deflateSync],
  br: [{ 'content-encoding': 'br' }, brotliCompressSync],
};

for (const [kind, { body, headers }] of Object.entries(BODIES)) {
  test(`${kind} gives the same data however it travels`, () =>
    withEcho(async ({ send }) => {
      for (const [transport, [extra, pack]] of Object.entries(TRANSPORTS)) {
        const reply = await send('POST', '/', { body: pack(body), headers: { ...headers, ...extra } });
        assert.deepEqual(reply.json, data, transport);
      }
    }));
}

test('a query gives the same data', () =>
  withEcho(async ({ send }) => assert.deepEqual((await send('GET', `/?${form}`)).json, data)));

test('an empty body of any type is no input', () =>
  withEcho(async ({ send }) => {
    for (const type of [JSON_TYPE, FORM, MULTIPART, 'text/plain']) {
      for (const [transport, [extra]] of Object.entries(TRANSPORTS)) {
        assert.deepEqual((await send('POST', '/', typed(type, '', extra))).json, {}, `${type}, ${transport}`);
      }
    }
  }));

test('a body of many chunks keeps characters that a chunk splits', () =>
  withEcho(async ({ send }) => {
    const json = { text: '€😀'.repeat(100_000) };
    assert.deepEqual((await send('POST', '/', { json })).json, json);
  }));

test('JSON may be any value', async () => {
  for (const json of [null, false, 0, '', [1]]) {
    assert.deepEqual(await inspect(['POST', '/', { json }], (req) => req.json()), json);
  }
});

test('a raw body keeps its bytes whatever its charset', async () => {
  const bytes = Buffer.from([0xff, 0xfe, 0, 0x80]);
  const sent = typed('application/octet-stream; charset=binary', bytes);
  assert.deepEqual(await inspect(['PUT', '/', sent], (req) => req.rawBody()), bytes);
});

test('a client that expects 100 Continue gets it', () =>
  withEcho(async ({ port }) => {
    const { socket, received, closed } = await connect(port);
    socket.write(
      head('POST', '/', {
        'content-type': FORM,
        'content-length': 3,
        expect: '100-continue',
        connection: 'close',
      }),
    );
    await until(() => received().includes('100 Continue'));
    socket.write('a=1');
    assert.match(await closed, /\{"a":"1"\}$/);
  }));

test.run();
