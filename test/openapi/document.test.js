import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'uvu';
import { copyFixture } from '../support/apps.js';
import { bootApp, matchesGolden } from '../support/compiler.js';
import {
  assertValidDocument,
  GALLERY_PACKAGES,
  operationsOf,
  outputOf,
  replyChecker,
  schemaCompiler,
} from '../support/openapi.js';

const dir = copyFixture('documented', { packages: GALLERY_PACKAGES });
const text = await outputOf(dir, 'openapi');
const document = JSON.parse(text);
const { schemas } = document.components;
const app = await bootApp(dir);
const operation = (id) => operationsOf(document).find(({ operationId }) => operationId === id);
const statusesOf = (id) => Object.keys(operation(id).responses).join(' ');
const bodyOf = (id, type = 'application/json') => operation(id).requestBody.content[type].schema;

test.after(() => app.close());

test('the document is valid', () => assertValidDocument(document));

test('the document is the one on record', () => {
  matchesGolden(text, path.join(import.meta.dirname, 'golden/gallery.json'));
});

test('settings win over package.json, which gives the rest', () => {
  assert.deepEqual([document.info.title, document.info.version], ['Gallery </title><b>& more', '2.1.0']);
});

test('an optional parameter and a wildcard give a path with and a path without', () => {
  const ids = ['archive', 'archive.without-month', 'files', 'files.without-path'];
  assert.deepEqual(
    ids.map((id) => operation(id).template),
    ['/archive/{year}/{month}', '/archive/{year}', '/files/{path}', '/files'],
  );
});

test('routes that only a constraint tells apart share an operation, and others only the path', () => {
  assert.deepEqual(operation('thing').parameters[0].schema, {
    anyOf: [{ type: 'integer' }, { type: 'string' }],
  });
  assert.deepEqual(Object.keys(document.paths['/things/{id}']), [
    'get',
    'delete',
    'x-oai-additionalOperations',
  ]);
});

test('a fallback and an internal route are left out', () => {
  assert.deepEqual([document.paths['/'], document.paths['/secret']], [undefined, undefined]);
});

test('a type has an input form only where that differs, and namesakes are told apart by their files', () => {
  assert.deepEqual(schemas.Photo.required, ['title', 'takenAt', 'access']);
  assert.deepEqual(schemas.PhotoInput.required, ['title', 'takenAt']);
  assert.equal(schemas.AlbumInput, undefined);
  assert.deepEqual(schemas.Album.properties.albums.items, { $ref: '#/components/schemas/Album' });
  assert.deepEqual(
    ['app.User', 'billing.User', 'types.Problem', 'Problem'].map((name) => schemas[name].required[0]),
    ['nickname', 'iban', 'riddle', 'title'],
  );
});

test('each route lists the errors that it can give, and no others', () => {
  assert.deepEqual(
    ['photos.index', 'photos.show', 'photos.destroy', 'postSignup', 'avatar'].map(statusesOf),
    [
      '200 default',
      '200 400 404 default',
      '204 401 403 default',
      '200 400 422 429 default',
      '200 400 401 403 422 default',
    ],
  );
});

test('security comes from middleware or from a tag', () => {
  assert.deepEqual(
    ['avatar', 'people', 'photos.destroy', 'search'].map((id) => operation(id).security),
    [[{ bearer: [] }], [{ bearer: [] }, {}], [{ key: [] }], undefined],
  );
});

test('comments count on methods, classes, functions, routes and groups', () => {
  const { summary, parameters, responses } = operation('photos.show');
  assert.deepEqual(
    [summary, parameters[0].description, responses[404].description],
    ['Get a photo.', 'The number of the photo.', 'There is no such photo.'],
  );
  assert.equal(operation('photos.update').deprecated, true);
  assert.equal(operation('search').summary, 'Search the gallery.');
  assert.deepEqual(
    [operation('people').summary, operation('people').tags],
    ['Name the people behind an account.', ['Account']],
  );
  assert.deepEqual(document.tags[0], { name: 'Photo', description: 'Pictures, one by one.' });
});

test("a Standard Schema's limits join those of the type, and agree with what the route accepts", async () => {
  const fits = schemaCompiler(document)(bodyOf('postSignup'));
  const good = { name: 'Ann', email: 'a@b', born: '2000-01-01T00:00:00Z', motto: null };
  const changes = [
    { name: 'An' },
    { name: 'n'.repeat(21) },
    { email: 'a' },
    { motto: 'm'.repeat(41) },
    { born: 1 },
  ];
  assert.deepEqual(
    [good, ...changes.map((change) => ({ ...good, ...change }))].map((body) => fits(body)),
    [true, false, false, false, false, false],
  );
  const send = async (json) => (await app.inject({ method: 'POST', url: '/signup', json })).status;
  assert.deepEqual([await send(good), await send({ ...good, ...changes[1] })], [200, 422]);
});

test('a file that only a rule names makes the body multipart', () => {
  const { properties, required } = bodyOf('avatar', 'multipart/form-data');
  assert.deepEqual([properties.avatar.format, required], ['binary', ['avatar']]);
});

test('a query that is written as its parameters say is read back whole', async () => {
  const values = {
    text: 'a',
    tags: ['x', 'y'],
    size: { width: 1 },
    'where[near]': { lat: 1, lon: 2 },
    'where[countries]': ['se'],
    'sort[0]': { by: 'age', descending: true },
  };
  const pairs = operation('search').parameters.flatMap(({ name, style }) =>
    style === 'deepObject'
      ? Object.entries(values[name] ?? {}).map(([key, value]) => [`${name}[${key}]`, value])
      : [values[name] ?? []].flat().map((value) => [name, value]),
  );
  assert.deepEqual((await app.inject(`/search?${new URLSearchParams(pairs)}`)).json(), {
    text: 'a',
    tags: ['x', 'y'],
    page: 1,
    size: { width: 1 },
    where: { near: { lat: 1, lon: 2 }, countries: ['se'] },
    sort: [{ by: 'age', descending: true }],
  });
});

test('real responses fit their schemas', async () => {
  const check = replyChecker(document);
  const post = (url, json) => ({ method: 'POST', url, json });
  const cases = [
    ['photos.index', 200, '/photos'],
    ['photos.show', 200, '/photos/1'],
    ['photos.show', 400, '/photos/one'],
    ['photos.show', 404, '/photos/2'],
    ['photos.store', 201, post('/photos', { title: 'New', takenAt: '2020-01-01' })],
    ['photos.store', 409, post('/photos', { title: 'Dunes', takenAt: '2020-01-01' })],
    ['photos.store', 422, post('/photos', {})],
    ['photos.destroy', 403, { method: 'DELETE', url: '/photos/1' }],
    ['albums', 200, post('/albums', { name: 'a', albums: [{ name: 'b', albums: [] }] })],
    ['avatar', 401, { method: 'PUT', url: '/account/avatar' }],
    ['postSignup', 429, post('/signup', {})],
    ['thing', 200, '/things/7'],
    ['thing', 200, '/things/seven'],
    ['archive.without-month', 200, '/archive/2020'],
    ['files.without-path', 200, '/files'],
  ];
  for (const [id, status, request] of cases) {
    const reply = await app.inject(request);
    assert.equal(reply.status, status, id);
    check(id, { status, type: reply.headers['content-type'], data: reply.json() });
  }
});

test.run();
