// Whatever the type and whatever the value, a writer gives the bytes or the error of JSON.stringify.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { contentBytes } from '../../../dist/runtime/http/outgoing/content.js';
import { encodeJson } from '../../../dist/runtime/json/encode.js';
import { anything, numbers, shapes, texts, valuesOf } from '../../support/json-arbitraries.js';
import { loadWriters, outcomeOf, written } from '../../support/writers.js';

const SEED = 20_240_607;
const listOf = (items) => ({ shape: { kind: 'array', items }, definitions: {} });

/** A whole value that has no JSON, such as a function, is refused in words of our own. */
function expected(value) {
  fc.pre(outcomeOf(() => typeof JSON.stringify(value)).bytes !== 'undefined');
  return outcomeOf(() => JSON.stringify(value));
}

const types = fc.sample(shapes, { seed: SEED, numRuns: 150 }).map(listOf);
const scalarLists = ['number', 'string'].map((kind) => listOf({ kind }));
const [writeNumbers, writeStrings] = (await loadWriters(scalarLists)).writers;
// One file takes only so many types.
const files = await Promise.all(
  [0, 30, 60, 90, 120].map((from) => loadWriters(types.slice(from, from + 30))),
);
const randomWriters = files.flatMap(({ writers }) => writers);

function agrees(writer, values, numRuns, seed = SEED) {
  const property = fc.property(values, (value) => {
    assert.deepEqual(
      outcomeOf(() => written(writer, value)),
      expected(value),
    );
  });
  fc.assert(property, { seed, numRuns });
}

function agreesOnRandomTypes(wrongValues) {
  const pairs = randomWriters.map((writer, index) => [writer, types[index]]).filter(([writer]) => writer);
  assert.ok(pairs.length > 100);
  for (const [index, [writer, { shape }]] of pairs.entries())
    agrees(writer, valuesOf(shape, wrongValues), 25, SEED + index);
}

test('values of random types are written as JSON.stringify writes them', () => agreesOnRandomTypes());

test('so are values that break their type at any depth', () => agreesOnRandomTypes(anything));

test('every kind of number has its shortest form', () => {
  agrees(writeNumbers, fc.array(numbers, { minLength: 50, maxLength: 100 }), 1000);
  const small = Array.from({ length: 120_000 }, (_, index) => index - 10_000);
  for (const divisor of [1, 100, 10_000]) {
    const list = small.map((value) => value / divisor);
    assert.equal(written(writeNumbers, list).toString(), JSON.stringify(list));
  }
});

test('every UTF-16 unit is escaped as it should be, at each place in a word', () => {
  agrees(writeStrings, fc.array(texts), 1000);
  for (const place of [0, 1, 2, 3, 4]) {
    const list = Array.from({ length: 0x10000 }, (_, code) =>
      'abcd'.slice(0, place).concat(String.fromCharCode(code)).padEnd(5, ' '),
    );
    assert.ok(written(writeStrings, list).equals(Buffer.from(JSON.stringify(list))));
  }
});

test('every day of four centuries has its ISO text', () => {
  const list = Array.from({ length: 160_000 }, (_, day) => new Date((day - 400) * 86_400_000 + day * 539));
  assert.equal(written(writeStrings, list).toString(), JSON.stringify(list));
  agrees(writeStrings, fc.array(fc.date({ max: new Date('+010001-01-01') })), 500);
});

test('the end of a buffer may fall anywhere in the output', () => {
  const tail = [true, null, -Math.PI / 1e6, '\u0001'.repeat(40), new Date(0), { a: 'é' }];
  for (let count = 1900; count < 2100; count++) {
    const list = [...Array(count).fill(1), ...tail];
    assert.equal(written(writeNumbers, list).toString(), JSON.stringify(list));
  }
});

test('values without a writer are encoded alike', () => {
  const smallObjects = fc.dictionary(texts, fc.oneof(texts, numbers, anything), { maxKeys: 6 });
  const property = fc.property(
    fc.oneof(smallObjects, fc.array(anything, { maxLength: 15, size: 'max' })),
    (value) => {
      assert.deepEqual(
        outcomeOf(() => contentBytes(encodeJson(value))),
        expected(value),
      );
    },
  );
  fc.assert(property, { seed: SEED, numRuns: 3000 });
});

test.run();
