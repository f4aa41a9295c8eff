// The mix of requests. Each has a tag of its own, so that an answer meant for another client shows.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';

export const LARGE_FILE = '0123456789abcdef'.repeat(2 ** 18);

const JSON_BODY = { 'content-type': 'application/json' };
const MULTIPART = 'multipart/form-data; boundary=edge';
const FILE_PART = '--edge\r\nContent-Disposition: form-data; name="note"; filename="note.txt"\r\n\r\n';

const items = (owner, length) =>
  JSON.stringify(Array.from({ length }, (_, id) => ({ id, owner, done: id % 2 === 0 })));
const head = (line, ...headers) => [`${line} HTTP/1.1`, 'Host: soak', ...headers, '', ''].join('\r\n');

async function expect(sending, status, text) {
  const reply = await sending;
  const isRight = reply.status === status && (text === undefined || reply.text === text);
  if (!isRight) assert.fail(`expected ${status}, got ${reply.status} ${reply.text.slice(0, 120)}`);
}

const post = (client, body) => client.send('POST', '/items', { headers: JSON_BODY, body });
const list = (client, tag, length, options) =>
  expect(client.send('GET', `/items/${tag}/${length}`, options), 200, items(tag, length));
const leaveAnswer = (client, path) =>
  client.abandon(head(`GET ${path}`), (socket) => once(socket, 'readable'));
const leaveBody = (client, path, type, start) =>
  client.abandon(head(`POST ${path}`, `Content-Type: ${type}`, 'Content-Length: 60000') + start, () =>
    sleep(20),
  );
const refused = async (sending, status) => assert.match(await sending, new RegExp(`^HTTP/1.1 ${status} `));

/** By name: how many in each thousand requests, and how to send and check one. */
export const SCENARIOS = {
  'small JSON': [400, (client, tag) => expect(client.send('GET', `/hello/${tag}`), 200, `{"tag":"${tag}"}`)],
  'pooled list': [150, (client, tag, n) => list(client, n % 3 ? tag : `${tag}x`.repeat(3), 10 + (n % 190))],
  'validated POST': [
    200,
    (client, tag, id) => {
      const body = JSON.stringify({ id, owner: `${tag} é`, done: true });
      return expect(post(client, body), 201, body);
    },
  ],
  throttled: [50, (client, tag) => expect(client.send('GET', `/limited/${tag}`), 200, tag)],
  'unknown path': [40, (client, tag) => expect(client.send('GET', `/${tag}`), 404)],
  'invalid input': [40, (client, tag) => expect(post(client, `{"id":"${tag}"}`), 422)],
  'malformed JSON': [40, (client, tag) => expect(post(client, `{"${tag}`), 400)],
  'bad escape': [20, (client, tag) => expect(client.send('GET', `/hello/${tag}%E0%`), 400)],
  'throwing handler': [
    20,
    (client, _, n) =>
      expect(
        client.send('GET', n % 3 ? '/throw' : '/reject'),
        500,
        '{"title":"Internal Server Error","status":500}',
      ),
  ],
  upload: [
    10,
    (client, tag) => {
      const body = `${FILE_PART}${tag.repeat(500)}\r\n--edge--\r\n`;
      return expect(
        client.send('POST', '/upload', { headers: { 'content-type': MULTIPART }, body }),
        200,
        tag.repeat(500),
      );
    },
  ],
  'not HTTP': [8, (client, tag) => refused(client.raw(`${tag}\r\n\r\n`), 400)],
  'bad chunk': [
    4,
    (client) => refused(client.raw(`${head('POST /items', 'Transfer-Encoding: chunked')}zz\r\n`), 400),
  ],
  'body too large': [
    2,
    (client) =>
      refused(
        client.raw(head('POST /items', 'Content-Length: 100000', 'Connection: close') + ' '.repeat(100_000)),
        413,
      ),
  ],
  'aborted upload': [
    6,
    (client, tag) => leaveBody(client, '/upload', MULTIPART, FILE_PART + tag.repeat(3000)),
  ],
  'aborted body': [4, (client) => leaveBody(client, '/items', 'application/json', '{"id":')],
  'abandoned event stream': [2, (client) => leaveAnswer(client, '/events')],
  'abandoned download': [
    3,
    (client, tag, n) => leaveAnswer(client, ['/file', `/stream/${tag}`, `/items/${tag}/20000`][n % 3]),
  ],
  'slow reader': [
    1,
    (client, tag, n) =>
      [
        () => list(client, tag, 20_000, { slow: true }),
        () => expect(client.send('GET', '/file', { slow: true }), 200, LARGE_FILE),
        () => expect(client.send('GET', `/stream/${tag}`, { slow: true }), 200, `${tag}\n`.repeat(64 * 4096)),
      ][n % 3](),
  ],
};

const DECK = Object.entries(SCENARIOS).flatMap(([name, [share]]) => Array(share).fill(name));

/** The name of the nth request. A prime stride spreads each kind over the thousand. */
export const scenarioOf = (n) => DECK[(n * 389) % DECK.length];
