import assert from 'node:assert/strict';
import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { Response } from 'helix-framework';
import { test } from 'uvu';
import { project, run } from '../../../support/apps.js';
import { assertRefused, replyOf } from '../../../support/responses.js';

const PROLOG = '<?xml version="1.0" encoding="UTF-8"?>';
const xmlOf = async (...args) => (await replyOf((res) => res.xml(...args))).text.replace(PROLOG, '');
const csvOf = async (...args) => (await replyOf((res) => res.csv(...args))).text;

test('jsonp sends a script that calls the function', async () => {
  const data = { text: '</script>\u2028' };
  const { text, headers } = await replyOf((res) => res.jsonp('app.$on_1', data));
  assert.equal(runInNewContext(text, { app: { $on_1: (given) => given.text } }), data.text);
  assert.doesNotMatch(text, /[<\u2028]/);
  assert.deepEqual(
    [headers['content-type'], headers['x-content-type-options']],
    ['text/javascript; charset=utf-8', 'nosniff'],
  );
});

test('jsonp gives 400 for a name that is no identifier path', async () => {
  for (const name of ['alert(1);f', 'a..b', '1a', 'a\n', '', undefined, ['f']]) {
    assert.equal((await replyOf((res) => res.jsonp(name, {}))).status, 400, String(name));
  }
});

test('xml writes objects, lists and scalars as JSON would show them', async () => {
  const data = { né: 1, tags: ['a', true], none: null, skip: undefined, at: new Date(0), big: 2n };
  assert.equal(
    await xmlOf(data),
    '<response><né>1</né><tags><item>a</item><item>true</item></tags><none/>' +
      '<at>1970-01-01T00:00:00.000Z</at><big>2</big></response>',
  );
});

test('xml takes a root name and a status, and sends a string as it is', async () => {
  assert.equal(await xmlOf([1], { root: 'list' }), '<list><item>1</item></list>');
  const { status, text, headers } = await replyOf((res) => res.xml('<a/>', 201));
  assert.deepEqual([status, text, headers['content-type']], [201, '<a/>', 'application/xml; charset=utf-8']);
  await assertRefused((res) => res.xml({}, { root: 'a b' }), /"a b" cannot name/);
});

test('xml keeps text and keys as text', async () => {
  assert.equal(
    await xmlOf({ a: '<b> &amp; &x; ]]>\r\0', '@id': 1, '"><c&lt;\n': 2, '!': 3 }),
    '<response><a>&lt;b&gt; &amp;amp; &amp;x; ]]&gt;&#13;\ufffd</a><item key="@id">1</item>' +
      '<item key="&quot;&gt;&lt;c&amp;lt;&#10;">2</item><item key="!">3</item></response>',
  );
});

test('any text comes back from xml unchanged', () => {
  const ENTITIES = { amp: '&', lt: '<', gt: '>', '#13': '\r', '#10': '\n', '#9': '\t' };
  const pieces = fc.constantFrom('&', '<', '>', ';', '#', 'amp', 'lt', '13', 'x', ' ', '\r', '\n', '"', '😀');
  const roundTrip = fc.property(fc.string({ unit: pieces, minLength: 1 }), (text) => {
    const [, inner] = /<a>([^<]*)<\/a>/.exec(new Response().xml({ a: text }).getContent());
    assert.equal(
      inner.replace(/&([^;]*);?/g, (_, name) => ENTITIES[name]),
      text,
    );
  });
  fc.assert(roundTrip, { seed: 1, numRuns: 300 });
});

test('csv has a column for every key of every row, and quotes what needs it', async () => {
  const rows = [
    { a: 'x,"y"', 'b.c': 'l1\nl2' },
    { a: false, constructor: new Date(0) },
  ];
  const reply = await replyOf((res) => res.csv(rows));
  assert.equal(reply.text, 'a,b.c,constructor\r\n"x,""y""","l1\nl2",\r\nfalse,,1970-01-01T00:00:00.000Z\r\n');
  assert.equal(reply.headers['content-type'], 'text/csv; charset=utf-8');
});

test('csv takes one object, arrays, no rows, and options', async () => {
  assert.equal(await csvOf({ a: 1, b: null }), 'a,b\r\n1,\r\n');
  assert.equal(
    await csvOf([
      [1, 2],
      [3, 4],
    ]),
    '1,2\r\n3,4\r\n',
  );
  assert.equal(await csvOf([]), '');
  assert.equal(
    await csvOf([{ a: 1, b: 2, c: 3 }], { columns: ['c', 'a'], delimiter: ';', bom: true }),
    '\ufeffc;a\r\n3;1\r\n',
  );
  assert.equal(await csvOf([{ a: 1 }], { header: false }), '1\r\n');
});

test('csv neutralises formulas in cells and headings, but not negative numbers', async () => {
  assert.equal(
    await csvOf([{ '=h': '=1+1', b: '@x', c: '-2+3', d: -2 }]),
    "'=h,b,c,d\r\n'=1+1,'@x,'-2+3,-2\r\n",
  );
});

test('csv leaves out what toJSON hides', async () => {
  assert.equal(await csvOf([{ id: 1, hash: 'secret', toJSON: () => ({ id: 1 }) }]), 'id\r\n1\r\n');
});

test('negotiate follows q-values, and says that the answer varies', async () => {
  const data = { a: 1 };
  const expected = [
    [undefined, 'application/json', '{"a":1}'],
    ['*/*', 'application/json', '{"a":1}'],
    ['application/json; charset=UTF-8', 'application/json', '{"a":1}'],
    ['application/json;q=0.2, text/csv;q=0.9', 'text/csv', 'a\r\n1\r\n'],
    ['application/xml', 'application/xml', `${PROLOG}<response><a>1</a></response>`],
    ['text/xml', 'text/xml', `${PROLOG}<response><a>1</a></response>`],
    ['text/*', 'text/csv', 'a\r\n1\r\n'],
    ['text/calendar', 'text/calendar', 'BEGIN'],
  ];
  const offers = { json: data, csv: async () => [data], xml: () => data, 'text/calendar': 'BEGIN' };
  for (const [accept, type, body] of expected) {
    const { headers, text } = await replyOf((res) => res.vary('Origin').negotiate(offers), {
      headers: accept && { accept },
    });
    assert.deepEqual(
      [headers['content-type'].split(';')[0], text, headers.vary],
      [type, body, 'Origin, Accept'],
    );
  }
});

test('negotiate calls only the chosen offer, which may build the response itself', async () => {
  const respond = (res) => res.negotiate({ json: assert.fail, html: () => res.withStatus(201).html('<p>') });
  const reply = await replyOf(respond, { headers: { accept: 'application/json;q=0, */*' } });
  assert.deepEqual([reply.status, reply.text, reply.headers.vary], [201, '<p>', 'Accept']);
});

test('negotiate gives 406, naming what there is', async () => {
  const reply = await replyOf((res) => res.negotiate({ json: 1, csv: [] }), {
    headers: { accept: 'image/png' },
  });
  assert.deepEqual([reply.status, reply.headers.vary], [406, 'Accept']);
  assert.match(reply.json.detail, /application\/json, text\/csv/);
  await assertRefused((res) => res.negotiate({ yaml: 1 }), /not "yaml"/);
});

test('a library is loaded only once a response needs it', async () => {
  const script = `
    import { createRequire } from 'node:module';
    import { withApp } from './test/support/bare-app.js';
    const libraries = ['xmlbuilder2', 'csv-stringify', 'negotiator', 'cookie', '@fastify/send', 'content-disposition'];
    const paths = () => Object.keys(createRequire(import.meta.url).cache).join().replaceAll('\\\\', '/');
    const loaded = () => libraries.filter((name) => paths().includes('node_modules/' + name + '/'));
    const declare = (app) => app.get('/{format}', (req, res) => res[req.param('format')]({ a: 1 }));
    await withApp(declare, async ({ send }) => {
      await send('GET', '/json');
      const afterJson = loaded();
      await send('GET', '/xml');
      console.log(JSON.stringify([afterJson, loaded()]));
    });`;
  const { output } = await run(project, [process.execPath, '--input-type=module', '--eval', script]);
  assert.equal(output.trim(), '[[],["xmlbuilder2"]]');
});

test.run();
