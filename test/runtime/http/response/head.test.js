import assert from 'node:assert/strict';
import { Response } from 'helix-framework';
import { test } from 'uvu';
import { assertRefused, replyOf } from '../../../support/responses.js';

test('status sets the code, and getStatusCode and getReasonPhrase read it', async () => {
  const reply = await replyOf((res) => {
    const before = res.getStatusCode();
    return res.status(Response.HTTP_CREATED).json([before, res.getStatusCode(), res.getReasonPhrase()]);
  });
  assert.deepEqual([reply.status, reply.reason, reply.json], [201, 'Created', [200, 201, 'Created']]);
});

test('withStatus gives a copy, with its own reason phrase', async () => {
  const reply = await replyOf((res) => res.withStatus(418, 'Short and stout').json(res.getStatusCode()));
  assert.deepEqual([reply.status, reply.reason, reply.json], [418, 'Short and stout', 200]);
});

test('the HTTP_ constants have their codes', () => {
  const { HTTP_OK, HTTP_NO_CONTENT, HTTP_FOUND, HTTP_UNPROCESSABLE_ENTITY, HTTP_TOO_MANY_REQUESTS } =
    Response;
  assert.deepEqual(
    [HTTP_OK, HTTP_NO_CONTENT, HTTP_FOUND, HTTP_UNPROCESSABLE_ENTITY, HTTP_TOO_MANY_REQUESTS],
    [200, 204, 302, 422, 429],
  );
});

test('a status or reason that could not be sent is refused where it is set', async () => {
  for (const code of [99, 100, 600, 200.5, '200', NaN])
    await assertRefused((res) => res.status(code), /200 to 599/);
  await assertRefused((res) => res.status(200, 'OK\r\nX: y'), /reason phrase cannot contain "\\r"/);
});

test('header, headers, appendHeader, removeHeader and vary change the response', async () => {
  const { headers } = await replyOf((res) => {
    res
      .header('X-One', 'old')
      .header('x-one', 1)
      .headers({ 'X-Two': ['a', 'b'], 'X-Gone': 'x' });
    res.appendHeader('x-two', 'c').removeHeader('x-GONE').vary('Origin').vary('Accept', 'Origin');
  });
  assert.deepEqual(
    [headers['x-one'], headers['x-two'], headers['x-gone'], headers.vary],
    ['1', 'a, b, c', undefined, 'Origin, Accept'],
  );
});

test('withHeader, withHeaders, withAddedHeader and withoutHeader leave the original alone', async () => {
  const { headers, json } = await replyOf((res) => {
    res.headers({ 'X-List': 'a', 'X-Old': 'yes' });
    const copies = [
      res.withHeader('X-List', 'b'),
      res.withHeaders({ 'X-List': 'c' }),
      res.withAddedHeader('X-List', 'd'),
      res.withoutHeader('X-List'),
    ];
    const lines = [res, ...copies].map((each) => each.getHeaderLine('x-list'));
    return copies[2].withoutHeader('X-Old').json(lines);
  });
  assert.deepEqual(json, ['a', 'b', 'c', 'a, d', '']);
  assert.deepEqual([headers['x-list'], headers['x-old']], ['a, d', undefined]);
});

test('getHeader, getHeaders and hasHeader see the type that came with the body', async () => {
  const { json } = await replyOf((res) => {
    res.header('X-A', ['1', '2']).html('');
    return [res.getHeader('x-a'), res.getHeader('none'), res.hasHeader('Content-Type'), res.getHeaders()];
  });
  const all = { 'x-a': ['1', '2'], 'content-type': ['text/html; charset=utf-8'] };
  assert.deepEqual(json, [['1', '2'], [], true, all]);
});

test('a bad header is refused where it is set, by name', async () => {
  await assertRefused((res) => res.header('X Y', 'a'), /"X Y" is not a valid header name/);
  await assertRefused((res) => res.header('X-A', 'a\r\nSet-Cookie: b'), /X-A cannot contain "\\r"/);
  await assertRefused((res) => res.withAddedHeader('X-A', ['ok', '😀']), /X-A cannot contain "😀"/);
  await assertRefused((res) => res.withHeaders({ 'X-A': undefined }), /X-A must be a string/);
  await assertRefused((res) => res.stream([], { 'X-A': '\n' }), /X-A cannot contain/);
  await assertRefused((res) => res.header('Content-Length', 'many'), /Content-Length must be/);
});

test('a Latin-1 header arrives the same whatever the body is', async () => {
  for (const body of ['é', Buffer.from('é')]) {
    const reply = await replyOf((res) => res.header('X-Name', 'José').send(body));
    assert.deepEqual([reply.headers['x-name'], reply.text], ['José', 'é']);
  }
});

test('headers that would break the framing are overruled', async () => {
  const framing = { 'Content-Length': 2, 'Transfer-Encoding': 'chunked', Trailer: 'X-Sum' };
  const reply = await replyOf((res) => res.text('héllo').headers(framing));
  assert.deepEqual([reply.text, reply.headers['content-length']], ['héllo', '6']);
});

test('an untouched response is 204, and middleware sees that', async () => {
  const setup = (app) =>
    app.use(async (req, res, next) => {
      const answer = await next();
      return answer.header('X-Seen', answer.getStatusCode());
    });
  const { status, headers } = await replyOf(() => {}, { setup });
  assert.deepEqual([status, headers['x-seen'], headers['content-length']], [204, '204', undefined]);
});

test('204 and 304 carry no body, type or length', async () => {
  for (const code of [204, 304]) {
    const { status, headers, text } = await replyOf((res) => res.json({ a: 1 }, code));
    assert.deepEqual(
      [status, text, headers['content-length'], headers['content-type']],
      [code, '', undefined, undefined],
    );
  }
});

test('HEAD gets the length without the body', async () => {
  const built = await replyOf((res) => res.text('héllo'), { method: 'HEAD' });
  const stated = await replyOf((res) => res.ok().header('Content-Length', 99), { method: 'HEAD' });
  assert.deepEqual(
    [built.text, built.headers['content-length'], stated.headers['content-length']],
    ['', '6', '99'],
  );
});

test("headers set on Node's own response survive, and its cookies and Vary add up", async () => {
  const setDirectly = ({ exchange: { outgoing } }) =>
    outgoing
      .setHeader('X-Frame-Options', 'DENY')
      .setHeader('Set-Cookie', 'sid=1')
      .setHeader('Vary', 'Origin');
  const plain = await replyOf((res) => void setDirectly(res.json(1)));
  assert.deepEqual(
    [plain.headers['x-frame-options'], plain.headers['set-cookie'], plain.json],
    ['DENY', ['sid=1'], 1],
  );

  const { headers } = await replyOf((res) => void setDirectly(res.cookie('a', 'b').vary('Accept')));
  assert.deepEqual(
    headers['set-cookie'].map((line) => line.split(';')[0]),
    ['sid=1', 'a=b'],
  );
  assert.deepEqual([headers['x-frame-options'], headers.vary], ['DENY', 'Origin, Accept']);
});

test("nothing more is sent once Node's own response has been ended", async () => {
  const reply = await replyOf((res) => {
    res.exchange.outgoing.end('direct');
    return res.json({ late: true }, 201);
  });
  assert.deepEqual([reply.status, reply.text, reply.logged], [200, 'direct', []]);
});

test.run();
