import assert from 'node:assert/strict';
import path from 'node:path';
import fc from 'fast-check';
import { test } from 'uvu';
import { copyFixture } from '../support/apps.js';
import { bootApp, matchesGolden } from '../support/compiler.js';
import { GALLERY_PACKAGES, importClient, outputOf } from '../support/openapi.js';

const dir = copyFixture('documented', { packages: GALLERY_PACKAGES });
const text = await outputOf(dir, 'client');
const { createClient, UnexpectedResponseError } = await importClient(text);
const app = await bootApp(dir);
const { url: baseUrl } = await app.listen({ port: 0, host: '127.0.0.1' });
const api = createClient({ baseUrl: `${baseUrl}/` });
const dataOf = async (name, input) => (await api.call(name, input)).data;

const anyText = fc.string({
  unit: fc.oneof(fc.constantFrom(...'/.%+&=?#[] \\'), fc.string({ unit: 'grapheme', maxLength: 1 })),
});
const holds = (arbitrary, check) => fc.assert(fc.asyncProperty(arbitrary, check), { seed: 7, numRuns: 60 });

test.after(() => app.close());

test('the client is the one on record', () => {
  matchesGolden(text, path.join(import.meta.dirname, 'golden/gallery.ts'));
});

test('any text in a parameter or a wildcard reaches the handler as it was', () =>
  holds(
    anyText.filter((value) => !/^\.{0,2}$/.test(value)),
    async (value) => {
      assert.deepEqual(await dataOf('thing', { params: { slug: `-${value}` } }), { slug: `-${value}` });
      assert.deepEqual(await dataOf('files', { params: { '*': value } }), { path: value });
      const params = { name: value, format: 'png' };
      assert.deepEqual(await dataOf('thumb', { params }), params);
    },
  ));

test('a nested query reaches the handler as it was', () => {
  const list = (item) => fc.array(item, { minLength: 1, maxLength: 3 });
  const near = fc.record({ lat: fc.integer(), lon: fc.constantFrom(-1.5, 1e-7, 1e21) });
  const search = fc.record({
    text: anyText,
    tags: list(anyText),
    page: fc.nat(),
    where: fc.record({ near, countries: list(anyText) }),
    sort: list(fc.record({ by: anyText, descending: fc.boolean() })),
  });
  return holds(search, async (query) =>
    assert.deepEqual(await dataOf('search', { query }), structuredClone(query)),
  );
});

test('an optional parameter and a wildcard may be left out', async () => {
  assert.deepEqual(await dataOf('archive', { params: { year: 2020 } }), { year: 2020 });
  assert.deepEqual(await dataOf('files'), { path: '' });
});

test('a value that would lead to another route or be misread is refused before anything is sent', async () => {
  const offline = createClient({ fetch: () => assert.fail('a request was sent') });
  await assert.rejects(offline.call('thing', { params: { slug: '..' } }), /would lead somewhere else/);
  await assert.rejects(offline.call('thing', { params: { slug: '' } }), /"slug" is empty/);
  await assert.rejects(offline.call('thing'), /"slug" is missing/);
  await assert.rejects(
    offline.call('thumb', { params: { name: 'a', format: 'b.c' } }),
    /"format" holds "\."/,
  );
  await assert.rejects(offline.call('constructor'), /no route named constructor/);
});

test('a body with files goes as multipart, with its nested fields and lists of objects', async () => {
  const details = { album: 'Trip', rating: 5 };
  const captions = [
    { text: 'Hill', shown: true },
    { text: 'Sea', shown: false },
  ];
  const files = [new File(['a'], 'ä.txt'), new File(['b'], 'b.txt')];
  assert.deepEqual(await dataOf('batches', { body: { files, details, captions } }), {
    names: ['ä.txt', 'b.txt'],
    details,
    captions,
  });
});

test('odd names and values stay text', async () => {
  const body = { problem: { riddle: '?' }, headers: { "it's": ['a'], constructor: "'; throw 1; '" } };
  assert.deepEqual(await dataOf("it's */ \n odd", { body }), body);
});

test('each kind of body is read as its type says', async () => {
  assert.equal(await dataOf('ping'), 'pong');
  assert.equal(await dataOf('old'), 'pong');
  assert.equal(await dataOf('PURGE /things/{thing}', { params: { thing: 1 } }), undefined);
  assert.deepEqual(await dataOf('report'), [{ a: 1 }]);
  assert.match(await dataOf('report', { headers: { Accept: 'text/csv' } }), /^a\r?\n1/);
  assert.match(await (await dataOf('source')).text(), /"name": "gallery"/);
});

test('an error is a result, with its status and body', async () => {
  const { ok, status, data } = await api.call('photos.store', {
    body: { title: 'x', takenAt: '2020-01-01' },
  });
  assert.deepEqual([ok, status, Object.keys(data.errors)], [false, 422, ['title']]);
});

test("a call's headers win over the client's, which may be computed", async () => {
  const owner = createClient({ baseUrl, headers: async () => ({ Authorization: 'Bearer owner' }) });
  const send = (headers) => owner.call('avatar', { body: { avatar: new File(['abc'], 'a.png') }, headers });
  assert.deepEqual((await send()).data, { size: 3 });
  assert.equal((await send({ authorization: 'Bearer other' })).status, 403);
  assert.equal((await send({ authorization: undefined })).status, 401);
});

test('a signal aborts a call', () =>
  assert.rejects(api.call('ping', { signal: AbortSignal.abort() }), { name: 'AbortError' }));

test("a response that is not the API's own is thrown, still unread", async () => {
  const page = () => new Response('<h1>Down</h1>', { status: 502, headers: { 'content-type': 'text/html' } });
  const error = await createClient({ fetch: async () => page() })
    .call('ping')
    .catch((thrown) => thrown);
  assert.ok(error instanceof UnexpectedResponseError);
  assert.equal(await error.response.text(), '<h1>Down</h1>');
});

test.run();
