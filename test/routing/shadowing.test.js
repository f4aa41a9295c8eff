import assert from 'node:assert/strict';
import { test } from 'uvu';
import { findShadowed } from '../../dist/routing/shadowing.js';
import { specs } from '../support/route-oracle.js';

const HIDDEN = [
  ['/a', '/a'],
  ['/u/{id}', '/u/me'],
  ['/u/{id}', '/u/{name:[a-z]+}'],
  ['/u/{id:\\d+}', '/u/7'],
  ['/u/{id:\\d+}/{tab}', '/u/{n:^\\d+$}/posts'],
  ['/{range}', '/{base}...{head}'],
  ['/{name}.{ext}', '/{id}.json'],
  ['/p/{a?}', '/p'],
  ['/api/*', '/api/{a}/{b?}'],
  ['/{all:.+}', '/a/*'],
  ['/{p:.+}/edit', '/a/{b}/edit'],
  ['ANY /a', 'PUT|HEAD /a'],
  ['GET|POST /a', 'POST /a'],
];

const REACHABLE = [
  ['/u/me', '/u/{id}'],
  ['/u/{id:\\d+}', '/u/me'],
  ['/u/{id:\\d+}', '/u/{name}'],
  ['/u/{id}', '/u/{path:.+}'],
  ['/u/{id}', '/u/{id:\\d*}'],
  ['/u/{id:[^/]+}', '/u/{id}'],
  ['/p/{a}', '/p/{a?}'],
  ['/a/{rest:.+}', '/a/*'],
  ['/a', 'GET|POST /a'],
  ['/a', 'HEAD /a'],
  ['/a', 'ANY /a'],
];

for (const lines of HIDDEN) {
  test(`${lines[0]} hides ${lines[1]}`, () =>
    assert.deepEqual(findShadowed(specs(lines)), [{ route: 1, by: 0 }]));
}

for (const lines of REACHABLE) {
  test(`${lines[0]} leaves room for ${lines[1]}`, () => assert.deepEqual(findShadowed(specs(lines)), []));
}

test('several routes can hide one between them, and the first is named', () => {
  const routes = specs(['/other', 'PATCH /p/*', 'PUT /p', 'PUT /p/{x}', 'PUT|PATCH /p/{id?}']);
  assert.deepEqual(findShadowed(routes), [{ route: 4, by: 1 }]);
});

test.run();
