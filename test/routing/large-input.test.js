// These inputs are so large that quadratic work would never finish, and recursion would overflow the stack.
import assert from 'node:assert/strict';
import { test } from 'uvu';
import { findShadowed } from '../../dist/routing/shadowing.js';
import { specs, tableMatcher } from '../support/route-oracle.js';

const find = (pattern, path) => tableMatcher(specs([pattern])).find('GET', path)?.params;
const dashes = '-'.repeat(300_000);

test('several parameters in a segment do not backtrack', () => {
  assert.equal(find('/{a}-{b}-{c}-{d}.{e}', `/${dashes}`), undefined);
  assert.equal(find('/{a}.{b}-{c}-{d}', `/${dashes}`), undefined);
  assert.deepEqual(find('/{a}.{b}-{c}', `/x.${dashes}`), { a: 'x', b: dashes.slice(2), c: '-' });
});

test('the neighbours of a constraint do not multiply its cost', () => {
  assert.equal(find('/{a}-{b:\\d+}-{c}', `/${dashes}`), undefined);
  assert.equal(find('/{a}-{b:[a-z-]+}', `/${dashes}!`), undefined);
  assert.equal(find('/{a}-{b:[0-9a-f]{8}-[0-9a-f]{4}}-{c}', `/${dashes}`), undefined);
  assert.equal(find('/{a:.+}-{b:.+}-{c:.+}/x/{d}', `/${dashes}`), undefined);
});

test('a path that would have a constraint tried at every place and length is refused', () => {
  const pattern = '/{a}-{b:(?!-)[a-z-]+}-{c}';
  assert.equal(find(pattern, `/${dashes.slice(0, 400)}`), undefined);
  assert.throws(() => find(pattern, `/${dashes}`), { name: 'URIError', message: /too many ways/ });
});

test('a path may be very deep', () => {
  const deep = 'a/'.repeat(200_000);
  assert.deepEqual(find('/*', `/${deep}z`), { '*': `${deep}z` });
  assert.deepEqual(find('/{p:.+}/{last}', `/${deep}z`), { p: deep.slice(0, -1), last: 'z' });
});

test('a pattern may be very deep', () => {
  const names = Array.from({ length: 3000 }, (_, i) => `p${i}`);
  const params = find(names.map((name) => `/{${name}}`).join(''), names.map((name) => `/${name}`).join(''));
  assert.deepEqual(params, Object.fromEntries(names.map((name) => [name, name])));
});

test('12,000 routes are all found, and a repeat among them is noticed', () => {
  const shapes = [(n) => `/r${n}/{id}`, (n) => `/{lang:en|fr}/p${n}`, (n) => `/f/{name}.e${n}`];
  const lines = Array.from({ length: 12_000 }, (_, n) => shapes[n % 3](n));
  const routes = specs([...lines, '/f/{other}.e11999']);
  const matcher = tableMatcher(routes);
  for (let n = 0; n < 12_000; n += 3) {
    assert.equal(matcher.find('GET', `/r${n}/1`).route, n);
    assert.equal(matcher.find('GET', `/fr/p${n + 1}`).route, n + 1);
  }
  assert.equal(matcher.find('GET', '/f/a.e11999').route, 11_999);
  assert.deepEqual(findShadowed(routes), [{ route: 12_000, by: 11_999 }]);
});

test.run();
