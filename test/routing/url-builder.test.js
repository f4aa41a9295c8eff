import assert from 'node:assert/strict';
import { test } from 'uvu';
import { buildUrl } from '../../dist/routing/url-builder.js';

test('values are encoded, and numbers and booleans written as text', () => {
  assert.equal(buildUrl('/'), '/');
  assert.equal(
    buildUrl('/{a}/{b}/{c}/{d}', { a: 'x/y ?#%\\', b: 0, c: 5n, d: false }),
    '/x%2Fy%20%3F%23%25%5C/0/5/false',
  );
});

test('static text is encoded only where it must be', () => {
  assert.equal(buildUrl('/café/100%/c#/@me:go'), '/caf%C3%A9/100%25/c%23/@me:go');
});

test('an optional parameter is left out with its separator', () => {
  assert.equal(buildUrl('/p/{a?}/{b?}', { a: 1, b: null }), '/p/1');
  assert.equal(buildUrl('/{a?}'), '/');
  assert.equal(buildUrl('/{name}.{ext?}', { name: 'a' }), '/a');
  assert.equal(buildUrl('/api/*'), '/api');
});

test('a spanning value keeps its slashes unless they would change its meaning', () => {
  assert.equal(buildUrl('/f/*', { '*': 'a b/c' }), '/f/a%20b/c');
  assert.equal(buildUrl('/f/*', { '*': 'a/' }), '/f/a%2F');
  assert.equal(buildUrl('/f/*', { '*': '../x' }), '/f/..%2Fx');
  assert.equal(buildUrl('/*', { '*': '/example.com' }), '/%2Fexample.com');
});

test('other keys become the query', () => {
  const params = { id: 1, q: 'a b+&', no: undefined, none: null, on: new Date(0), ['__proto__']: 'p' };
  assert.equal(buildUrl('/{id}', params), '/1?q=a%20b%2B%26&on=1970-01-01T00%3A00%3A00.000Z&__proto__=p');
  assert.equal(buildUrl('/', { no: undefined, empty: [] }), '/');
});

test('arrays and objects in the query take brackets', () => {
  const url = buildUrl('/', { t: ['a', 'b'], f: { min: 1, in: new Set([2]) }, rows: [{ x: 1, y: 2 }] });
  assert.equal(decodeURIComponent(url), '/?t[]=a&t[]=b&f[min]=1&f[in][]=2&rows[0][x]=1&rows[0][y]=2');
});

const loop = {};
loop.self = loop;

const REFUSALS = [
  ['a missing parameter', '/{id}', {}, /Cannot build a URL for \/\{id\}: the parameter "id" is missing/],
  ['an inherited property', '/{constructor}', {}, /"constructor" is missing/],
  ['a gap among optional parameters', '/{a?}/{b?}', { b: 1 }, /"a" is missing, and "b" comes after it/],
  ['an empty value', '/{a}/x', { a: '' }, /"a" is empty/],
  ['an object as a parameter', '/{a}', { a: {} }, /must be a string/],
  ['half a character', '/{a}', { a: '\ud83c' }, /not well-formed/],
  ['a value that breaks its constraint', '/{a:\\d+}', { a: 'x' }, /"a" is "x", which does not match \\d\+/],
  ['a single dot', '/x/{a}', { a: '.' }, /segment, which clients remove/],
  ['two dots', '/x/{a}/y', { a: '..' }, /segment, which clients remove/],
  [
    'values that would divide differently',
    '/{a}.{b}',
    { a: 'x', b: 'y.z' },
    /read back as \{"a":"x.y","b":"z"\}/,
  ],
  ['a URL that names a host', '/{a:x*}/{b}', { a: '', b: 'example.com' }, /another host/],
  ['a function in the query', '/', { f() {} }, /"f" is a function/],
  ['a query that holds itself', '/', { loop }, /nests deeper/],
];

for (const [what, path, params, message] of REFUSALS) {
  test(`${what} is refused`, () => assert.throws(() => buildUrl(path, params), message));
}

test.run();
