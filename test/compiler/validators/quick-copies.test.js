import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { compileTypes, typeCheck } from '../../support/validators.js';

const DECLARATIONS = `
interface Line { sku: string; /** @minimum 1 @exclusiveMaximum 3 */ count: Int; gift?: boolean }
interface Sparse { sku?: string; count: number; gift?: boolean }
type Tagged = { kind: 'a' | 'b'; count: number } | { sku: string; kind: 'c' };
`;
const TYPES = { line: 'Line', sparse: 'Sparse', tagged: 'Tagged', lines: 'Line[]', tags: 'Tagged[]' };
const compiled = await compileTypes(TYPES, DECLARATIONS);

const record = fc.record(
  {
    gift: fc.constantFrom(true, false, null),
    extra: fc.constant(1),
    count: fc.constantFrom(0, 1, 2, 2, 3, 1.5, '1'),
    kind: fc.constantFrom('a', 'b', 'c', 'd'),
    sku: fc.constantFrom('a', 'b', '', 1),
  },
  { requiredKeys: [], noNullPrototype: true },
);
const item = fc.oneof({ arbitrary: record, weight: 9 }, fc.constantFrom(null, [], 'a'));

test('flat objects, lists of them and tagged unions get quick copies, which pass tsc', async () => {
  assert.deepEqual(compiled.source.match(/(?<=function )copy\w+/g).sort(), [
    'copyLine',
    'copySparse',
    'copyTagged',
  ]);
  const { code, output } = await typeCheck(compiled);
  assert.equal(code, 0, output);
});

test('a quick copy gives what the full check does, with the keys in the same order', () => {
  const agree = (value) => {
    for (const name of Object.keys(TYPES)) {
      // Data that has been through the app's hands never takes the quick way.
      assert.equal(JSON.stringify(compiled.json(name, value)), JSON.stringify(compiled.data(name, value)));
    }
  };
  fc.assert(fc.property(fc.oneof(item, fc.array(item, { maxLength: 3 })), agree), { seed: 1, numRuns: 3000 });
});

test('valid input is copied, not handed on', () => {
  const line = { sku: 'a', count: 1 };
  assert.notEqual(compiled.json('line', line).data, line);
  assert.notEqual(compiled.json('lines', [line]).data[0], line);
});

test('a quick copy does not take what Object.prototype has been given for a field', () => {
  Object.prototype.sku = 'polluted';
  try {
    assert.deepEqual(Object.keys(compiled.json('line', { count: 1 }).errors), ['sku']);
    assert.deepEqual(Object.keys(compiled.json('lines', [{ count: 1 }]).errors), ['0.sku']);
  } finally {
    delete Object.prototype.sku;
  }
});

test.run();
