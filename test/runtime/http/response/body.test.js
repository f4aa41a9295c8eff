import assert from 'node:assert/strict';
import { Response } from 'helix-framework';
import { test } from 'uvu';
import { withApp } from '../../../support/bare-app.js';
import { assertRefused, replyOf } from '../../../support/responses.js';

const JSON_TYPE = 'application/json; charset=utf-8';
const TEXT_TYPE = 'text/plain; charset=utf-8';

const CASES = {
  'json sends data': [(res) => res.json({ a: 'é' }), 200, JSON_TYPE, '{"a":"é"}'],
  'json takes a status': [(res) => res.json([], 201), 201, JSON_TYPE, '[]'],
  'json can indent': [(res) => res.json([1], { pretty: true, status: 202 }), 202, JSON_TYPE, '[\n  1\n]'],
  'json sends undefined as null': [(res) => res.json(undefined), 200, JSON_TYPE, 'null'],
  'withJson gives a copy': [(res) => (res.text('kept').withJson(1), res), 200, TEXT_TYPE, 'kept'],
  'withJson sends data': [(res) => res.withStatus(422).withJson({}), 422, JSON_TYPE, '{}'],
  'text sends plain text': [(res) => res.text('<b>', 202), 202, TEXT_TYPE, '<b>'],
  'html sends a page': [(res) => res.html('<b>'), 200, 'text/html; charset=utf-8', '<b>'],
  'send takes a string': [(res) => res.send('Hi'), 200, TEXT_TYPE, 'Hi'],
  'send takes data': [(res) => res.send({ a: 1 }), 200, JSON_TYPE, '{"a":1}'],
  'send takes bytes': [
    (res) => res.send(new Uint8Array([0, 72, 105]).subarray(1)),
    200,
    'application/octet-stream',
    'Hi',
  ],
  'write adds text and bytes': [
    (res) => res.write('é').write(Buffer.from('b')).write('c'),
    200,
    TEXT_TYPE,
    'ébc',
  ],
  'a Content-Type header wins': [(res) => res.header('Content-Type', 'a/b').json(1), 200, 'a/b', '1'],
  'a later body brings its own type': [(res) => res.html('<p>').json(1), 200, JSON_TYPE, '1'],
  'ok is 200': [(res) => res.status(500).ok('a'), 200, JSON_TYPE, '"a"'],
  'created is 201': [(res) => res.created({ id: 1 }), 201, JSON_TYPE, '{"id":1}'],
  'accepted is 202': [(res) => res.accepted(), 202, undefined, ''],
  'a returned string is plain text': [() => '<b>', 200, TEXT_TYPE, '<b>'],
  'a returned null is JSON': [() => null, 200, JSON_TYPE, 'null'],
  'a returned value keeps the status that was set': [(res) => (res.status(201), [0]), 201, JSON_TYPE, '[0]'],
};

for (const [name, [respond, status, type, text]] of Object.entries(CASES)) {
  test(name, async () => {
    const reply = await replyOf(respond);
    assert.deepEqual([reply.status, reply.headers['content-type'], reply.text], [status, type, text]);
    assert.equal(reply.headers['content-length'], String(Buffer.byteLength(text)));
  });
}

test('noContent is 204, and drops the body', async () => {
  const reply = await replyOf((res) => res.text('x').noContent());
  assert.deepEqual([reply.status, reply.text], [204, '']);
});

test('json encodes at once', async () => {
  const data = { step: 1 };
  const reply = await replyOf((res) => {
    res.json(data);
    data.step = 2;
  });
  assert.deepEqual(reply.json, { step: 1 });
  await assertRefused((res) => res.json({ big: 1n }), /BigInt/);
  await assertRefused((res) => res.json(() => {}), /function has no JSON form/);
});

test('text, write and setContent refuse what is neither text nor bytes', async () => {
  await assertRefused((res) => res.text({}), /res.text\(\) takes a string or bytes, not object/);
  await assertRefused((res) => res.setContent(undefined), /not undefined/);
  await assertRefused((res) => res.stream(['a']).write('b'), /cannot add to a file or a stream/);
});

test('getBody writes to its own response, and not to a copy', async () => {
  const reply = await replyOf((res) => {
    const copy = res.withHeader('Content-Type', 'application/json');
    const body = copy.getBody();
    const written = [body.write('["é"'), body.write(']')];
    return copy.header(
      'X-Seen',
      encodeURI([written, body.getSize(), body.getContents(), res.getBody()].join('|')),
    );
  });
  assert.deepEqual([reply.json, reply.headers['content-type']], [['é'], 'application/json']);
  assert.equal(decodeURI(reply.headers['x-seen']), '5,1|6|["é"]|');
});

test('middleware reads a body with getContent and replaces it with setContent', async () => {
  const setup = (app) =>
    app.use(async (req, res, next) => {
      const answer = await next();
      return answer.setContent(`{"données":${answer.getContent()}}`);
    });
  const { json, headers, bytes } = await replyOf((res) => res.json([1]).header('Content-Length', 3), {
    setup,
  });
  assert.deepEqual([json, headers['content-type']], [{ données: [1] }, JSON_TYPE]);
  assert.equal(headers['content-length'], String(bytes.length));
});

test('getContent gives no text for binary data or a stream, and getBytes gives exact bytes', async () => {
  const { json } = await replyOf((res) => [
    res.send(Buffer.from([255, 0])).getContent() === undefined,
    [...res.getBytes()],
    res.stream(['a']).getContent() === undefined,
    res.getBytes() === undefined,
  ]);
  assert.deepEqual(json, [true, [255, 0], true, true]);
});

test("a new Response can be returned again and again, and takes on only that request's headers", async () => {
  const shared = new Response().cookie('own', '1').json({ fixed: true }, 202);
  const declare = (app) => {
    app.use((req, res, next) => (res.cookie('visitor', req.query('name')), next()));
    app.get('/', () => shared);
  };
  await withApp(declare, async ({ send }) => {
    for (const name of ['a', 'b']) {
      const { status, json, headers } = await send('GET', `/?name=${name}`);
      assert.deepEqual([status, json], [202, { fixed: true }]);
      assert.deepEqual(
        headers['set-cookie'].map((line) => line.split(';')[0]),
        [`visitor=${name}`, 'own=1'],
      );
    }
  });
});

test('a new Response says so when a method needs the request', () => {
  assert.throws(() => new Response().back(), /res.back\(\) needs the request/);
});

test.run();
