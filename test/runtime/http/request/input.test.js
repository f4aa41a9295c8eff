import assert from 'node:assert/strict';
import { text } from 'node:stream/consumers';
import { test } from 'uvu';
import { FORM, inspect, multipart, typed } from '../../../support/requests.js';

const json = {
  name: 'Ada',
  blank: '  ',
  none: null,
  zero: 0,
  address: { city: 'Oslo', zip: '0150' },
  items: [
    { id: 1, price: 5 },
    { id: 2, price: 7 },
  ],
};
const post = ['POST', '/?name=query&page=2&filter[tag]=a', { json }];
const merging = (change) => ({ before: (req, res, next) => next(change(req)) });

test('input and get look in the body, then the query, by dot path', () =>
  inspect(post, (req) => {
    assert.equal(req.input('name'), 'Ada');
    assert.equal(req.input('page'), '2');
    assert.equal(req.input('address.city'), 'Oslo');
    assert.equal(req.input('filter.tag'), 'a');
    assert.equal(req.input('items.1.id'), 2);
    assert.deepEqual(req.input('items.*.id'), [1, 2]);
    assert.equal(req.input('absent', 'fallback'), 'fallback');
    assert.equal(req.input('none', 'fallback'), null);
    assert.equal(req.get('name', 'fallback'), 'Ada');
    assert.equal(req.get('absent', 'fallback'), 'fallback');
  }));

test('inherited members are not input', () =>
  inspect(post, (req) => {
    for (const name of ['constructor', '__proto__', 'address.toString', 'items.length', 'name.length']) {
      assert.equal(req.input(name), undefined, name);
    }
  }));

test('all joins the query and the body, and the body wins', () =>
  inspect(post, (req) => {
    assert.deepEqual(req.all(), { page: '2', filter: { tag: 'a' }, ...json });
    assert.deepEqual(req.input(), req.all());
  }));

test('only keeps the named input, nested as it came', () =>
  inspect(post, (req) => {
    assert.deepEqual(req.only(['name', 'address.city', 'absent', 'name.first']), {
      name: 'Ada',
      address: { city: 'Oslo' },
    });
    assert.deepEqual(req.only('page', 'none'), { page: '2', none: null });
    assert.deepEqual(req.only('items.*.id'), { items: [{ id: 1 }, { id: 2 }] });
  }));

test('except leaves out the named input, and the request keeps it', () =>
  inspect(post, (req) => {
    const rest = req.except([
      'name',
      'blank',
      'none',
      'zero',
      'filter',
      'address.zip',
      'items.*.price',
      'no.such',
    ]);
    assert.deepEqual(rest, { page: '2', address: { city: 'Oslo' }, items: [{ id: 1 }, { id: 2 }] });
    assert.deepEqual(req.body(), json);
  }));

test('has, hasAny, filled and missing tell absent from empty', () =>
  inspect(post, (req) => {
    assert.deepEqual(
      [req.has('none'), req.has(['name', 'page']), req.has('name', 'absent')],
      [true, true, false],
    );
    assert.deepEqual([req.hasAny(['absent', 'page']), req.hasAny('absent', 'gone')], [true, false]);
    const filled = ['name', 'zero', 'blank', 'none', 'absent'].filter((name) => req.filled(name));
    assert.deepEqual(filled, ['name', 'zero']);
    assert.deepEqual([req.missing('absent'), req.missing('none')], [true, false]);
  }));

test('merge, mergeIfMissing and remove change the request and return it', () =>
  inspect(post, (req) => {
    assert.equal(req.merge({ active: true, 'address.zip': '5003' }), req);
    assert.equal(req.mergeIfMissing({ role: 'user', page: 9, none: 1 }), req);
    assert.equal(req.remove('name', 'filter.tag'), req);
    const names = ['active', 'address', 'role', 'page', 'none', 'name', 'filter'];
    const address = { city: 'Oslo', zip: '5003' };
    assert.deepEqual(req.only(names), {
      active: true,
      address,
      role: 'user',
      page: '2',
      none: null,
      filter: {},
    });
    assert.equal(req.body('role'), 'user');
  }));

test('merging into a copy leaves the original alone', () =>
  inspect(post, (req) => {
    const copy = req.withAttribute('a', 1).merge({ 'address.city': 'Bergen' });
    assert.deepEqual([copy.input('address.city'), req.input('address.city')], ['Bergen', 'Oslo']);
  }));

test('nothing that the client sends can hide a merged value', async () => {
  const attempts = [
    ['GET', '/?owner[id]=1', typed(FORM, 'owner[id]=1', { 'content-length': 11 })],
    ['POST', '/?owner.id=1', typed(FORM, 'owner.id=1')],
    ['POST', '/', { json: { owner: [1] } }],
    ['POST', '/', { json: [1] }],
    ['POST', '/', multipart([{ name: 'owner[id]', value: '1' }])],
    ['POST', '/', multipart([{ name: 'owner[id]', value: '1', filename: 'a.txt' }])],
  ];
  for (const attempt of attempts) {
    const look = (req) => [req.input('owner.id'), req.all().owner.id];
    assert.deepEqual(
      await inspect(
        attempt,
        look,
        merging((req) => req.merge({ 'owner.id': 7 })),
      ),
      [7, 7],
    );
  }
});

test('edits made before a multipart body arrives apply to it', () => {
  const body = multipart([
    { name: 'role', value: 'editor' },
    { name: 'secret', value: 'x' },
  ]);
  const change = (req) => req.mergeIfMissing({ role: 'user', lang: 'en' }).remove('secret');
  const look = (req) => assert.deepEqual(req.body(), { role: 'editor', lang: 'en' });
  return inspect(['POST', '/', body], look, merging(change));
});

test('merging on a GET goes into the query, and leaves a JSON array whole on a POST', async () => {
  assert.deepEqual(await inspect(['GET', '/?a=1'], (req) => req.merge({ b: 2 }).query()), { a: '1', b: 2 });
  assert.deepEqual(await inspect(['POST', '/', { json: [1] }], (req) => req.merge({ b: 2 }).body()), [1]);
});

test('query and getQueryParams read the query alone', () =>
  inspect(post, (req) => {
    assert.deepEqual(req.getQueryParams(), { name: 'query', page: '2', filter: { tag: 'a' } });
    assert.deepEqual(req.query(), req.getQueryParams());
    assert.deepEqual(
      [req.query('page', 1), req.query('per_page', 20), req.query('zero')],
      ['2', 20, undefined],
    );
  }));

test('body, json and getParsedBody read the body alone', () =>
  inspect(post, (req) => {
    for (const whole of [req.body(), req.json(), req.getParsedBody()]) assert.deepEqual(whole, json);
    assert.deepEqual([req.body('name'), req.json('address.city')], ['Ada', 'Oslo']);
    assert.deepEqual([req.body('page'), req.json('page', 1)], [undefined, 1]);
  }));

test('json reads a body of any declared type, and body leaves unknown types alone', () =>
  inspect(['POST', '/', typed('text/plain', '{"a":1}')], (req) => {
    assert.deepEqual([req.json(), req.body(), req.getParsedBody()], [{ a: 1 }, {}, undefined]);
  }));

test('rawBody, getContent and getBody give the body as it was sent', () => {
  const sent = '{ "a" :\t"é" }';
  return inspect(['POST', '/', typed('application/json', sent)], async (req) => {
    assert.deepEqual(req.rawBody(), Buffer.from(sent));
    const stream = req.getBody();
    const texts = [req.getContent(), stream.getContents(), String(stream), await text(stream)];
    assert.deepEqual(texts, [sent, sent, sent, sent]);
    assert.equal(stream.getSize(), 14);
  });
});

test('a multipart body does not pass for an empty raw one', () =>
  inspect(['POST', '/', multipart([{ name: 'a', value: '1' }])], (req) => {
    assert.throws(() => req.rawBody(), { status: 415 });
  }));

test('withQueryParams, withParsedBody and withBody give copies', () =>
  inspect(post, (req) => {
    assert.equal(req.withQueryParams({ page: '3' }).input('page'), '3');
    assert.deepEqual(req.withParsedBody({ b: 1 }).only('b', 'zero'), { b: 1 });
    assert.deepEqual(req.withBody('{"c":2}').json(), { c: 2 });
    assert.deepEqual([req.input('page'), req.body()], ['2', json]);
  }));

test('a replaced body or query overrides earlier merges', () =>
  inspect(post, (req) => {
    req.merge({ name: ' Grace ' }).remove('page');
    assert.deepEqual(req.withParsedBody({ name: 'Grace' }).only('name', 'page'), { name: 'Grace' });
    assert.deepEqual(req.withQueryParams({ page: '3' }).only('name', 'page'), { name: ' Grace ', page: '3' });
  }));

test.run();
