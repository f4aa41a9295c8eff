import assert from 'node:assert/strict';
import { STATUS_CODES } from 'node:http';
import { HttpError } from 'helix-framework';
import { test } from 'uvu';
import { replyOf } from '../../../support/responses.js';

const DEBUG = { config: { app: { debug: true } } };
const BARE_500 = { title: 'Internal Server Error', status: 500 };
const HELPERS = {
  badRequest: 400,
  unauthorized: 401,
  forbidden: 403,
  notFound: 404,
  conflict: 409,
  unprocessable: 422,
  serverError: 500,
};

const throwing = (error) => () => {
  throw error;
};

function problemOf(reply) {
  assert.equal(reply.headers['content-type'], 'application/problem+json');
  assert.equal(reply.json.status, reply.status);
  return reply.json;
}

for (const [method, status] of Object.entries(HELPERS)) {
  test(`${method} gives a ${status} problem for nothing, a message or field errors`, async () => {
    const title = STATUS_CODES[status];
    const sent = async (argument) => problemOf(await replyOf((res) => res[method](argument)));
    assert.deepEqual(await sent(), { title, status });
    assert.deepEqual(await sent('Why.'), { title, status, detail: 'Why.' });
    assert.deepEqual(await sent({ 'a.b': ['Bad.'] }), { title, status, errors: { 'a.b': ['Bad.'] } });
  });
}

test('unprocessable takes a single message for a field', async () => {
  const reply = await replyOf((res) => res.unprocessable({ email: 'Taken.', name: ['Short.'] }));
  assert.deepEqual(problemOf(reply).errors, { email: ['Taken.'], name: ['Short.'] });
});

test('other data is sent as the JSON it is', async () => {
  for (const data of [
    { error: 'no' },
    { errors: ['no'] },
    { errors: { body: ['no'] } },
    ['no'],
    { code: 7 },
  ]) {
    const { status, json, headers } = await replyOf((res) => res.badRequest(data));
    assert.deepEqual([status, json, headers['content-type']], [400, data, 'application/json; charset=utf-8']);
  }
});

test("an Error's message is shown by badRequest, but not by serverError", async () => {
  assert.equal(problemOf(await replyOf((res) => res.badRequest(new Error('Why.')))).detail, 'Why.');
  assert.deepEqual(problemOf(await replyOf((res) => res.serverError(new Error('secret')))), BARE_500);
});

test('an HttpError, thrown or returned, sets the status, detail, errors and headers', async () => {
  const error = new HttpError(429, 'Slow down.', { headers: { 'Retry-After': '5' }, errors: { a: ['b'] } });
  for (const respond of [throwing(error), () => error]) {
    const reply = await replyOf(respond);
    assert.deepEqual(problemOf(reply), {
      title: 'Too Many Requests',
      status: 429,
      detail: 'Slow down.',
      errors: { a: ['b'] },
    });
    assert.equal(reply.headers['retry-after'], '5');
  }
});

test('whatever else is thrown gives a 500 that reveals nothing', async () => {
  const badHeader = new HttpError(400, 'secret', { headers: { 'X-A': '\n' } });
  const thrown = [
    new Error('secret'),
    Object.create(null),
    'secret',
    null,
    undefined,
    Symbol('secret'),
    { status: 404 },
    badHeader,
  ];
  for (const error of thrown) {
    const reply = await replyOf(throwing(error));
    assert.deepEqual(problemOf(reply), BARE_500);
    assert.equal(reply.logged.length, 1);
  }
});

test('with app.debug a 500 shows the message and the stack', async () => {
  const problem = problemOf(await replyOf(throwing(new Error('Broke.')), DEBUG));
  assert.equal(problem.detail, 'Broke.');
  assert.match(problem.stack[1], /problem\.test\.js/);
  assert.equal(problemOf(await replyOf(throwing(null), DEBUG)).detail, 'null');
});

test('a problem keeps general headers, and drops those of the abandoned body', async () => {
  const kept = { 'access-control-allow-origin': '*', 'content-security-policy': "default-src 'none'" };
  const dropped = {
    etag: '"1"',
    'content-encoding': 'gzip',
    'content-disposition': 'attachment',
    'cache-control': 'max-age=99',
    location: '/x',
  };
  const reply = await replyOf((res) => {
    res
      .status(201, 'Made')
      .headers({ ...kept, ...dropped, 'content-type': 'image/png' })
      .send('x');
    throw new Error('Broke.');
  });
  assert.deepEqual([problemOf(reply), reply.reason], [BARE_500, 'Internal Server Error']);
  for (const name of Object.keys({ ...kept, ...dropped }))
    assert.equal(reply.headers[name], kept[name], name);
});

test('a ban on caching holds for a problem too', async () => {
  const reply = await replyOf((res) => (res.header('Cache-Control', 'no-store'), new HttpError(403)));
  assert.equal(reply.headers['cache-control'], 'no-store');
});

test.run();
