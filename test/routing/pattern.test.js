import assert from 'node:assert/strict';
import { test } from 'uvu';
import { paramsOf, parsePattern, PatternError } from '../../dist/routing/pattern.js';
import { buildTable, tableParams } from '../../dist/routing/table.js';
import { specs } from '../support/route-oracle.js';

const FAULTS = {
  '/a/{id': /"\{" is never closed in "\{id"/,
  '/a/{id:\\d{2}': /"\{" is never closed/,
  '/a/{id:[0-9}': /"\[" is never closed/,
  '/a/id}': /"\}" in "\/a\/id\}" has no "\{"/,
  '/a/{}': /has no name/,
  '/a/{?:x}': /has no name/,
  '/a/{ id }': /name " id " may hold only/,
  '/a/{*}': /name "\*" may hold only/,
  '/{a}/{a?}': /\{a\} appears twice/,
  '/{a:}': /constraint of \{a\} is empty/,
  '/{a:(x}': /constraint of \{a\} is not a valid regular expression \(unterminated group\)/,
  '/{a:x)(y}': /not a valid regular expression/,
  '/{a:\\p{Nope}}': /not a valid regular expression/,
  '/{a?}/b': /\{a\?\} must come at the end/,
  '/{a?}/{b}': /\{a\?\} must come at the end/,
  '/{a?}.json': /\{a\?\} must come at the end/,
  '/{a?}/*': /\{a\?\} must come at the end/,
  '/a/{id}?': /written \{name\?\}/,
  '/search?q={q}': /without its query/,
};

for (const [path, message] of Object.entries(FAULTS)) {
  test(`${path} is refused, with the reason`, () => {
    assert.throws(
      () => parsePattern(path),
      (error) => error instanceof PatternError && message.test(error.message),
    );
  });
}

test('paramsOf lists the parameters in order', () => {
  assert.deepEqual(paramsOf('/{a-b:x{2}}.{c}/{d?:[}]}'), [
    { name: 'a-b', optional: false },
    { name: 'c', optional: false },
    { name: 'd', optional: true },
  ]);
  assert.deepEqual(paramsOf('/files/*'), [{ name: '*', optional: false }]);
  assert.deepEqual(paramsOf('/'), []);
});

test('a table names its routes and their parameters', () => {
  const table = buildTable(specs(['PUT|PATCH /a/{id}', '/', '/{x}/*']));
  assert.deepEqual(table.routes, ['PUT|PATCH /a/{id}', 'GET /', 'GET /{x}/*']);
  assert.deepEqual(
    [0, 1, 2].map((index) => tableParams(table, index)),
    [['id'], [], ['x', '*']],
  );
});

test.run();
