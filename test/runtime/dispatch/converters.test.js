import assert from 'node:assert/strict';
import fc from 'fast-check';
import { asBigint, asBoolean, asInt, asNumber, either, oneOf } from 'helix-framework/internal';
import { test } from 'uvu';

const NOT_NUMBERS = ['', ' ', ' 1', '1 ', '1\n', '0x10', '0b1', '1_000', '+1', '1.', 'NaN', 'Infinity', '١'];

const convertAll = ({ convert }, texts) => texts.map((text) => convert(text));
const refuses = (converter, texts) =>
  assert.deepEqual(
    texts.filter((text) => converter.convert(text) !== undefined),
    [],
  );

test('a number is decimal, finite and within the safe range', () => {
  assert.deepEqual(convertAll(asNumber, ['12', '-1.5', '2e3', '007', '-0']), [12, -1.5, 2000, 7, 0]);
  refuses(asNumber, [...NOT_NUMBERS, '1e999', '9007199254740993', '-9007199254740992']);
});

test('an Int has only digits', () => {
  assert.deepEqual(convertAll(asInt, ['0', '-3', '9007199254740991']), [0, -3, Number.MAX_SAFE_INTEGER]);
  refuses(asInt, [...NOT_NUMBERS, '1.0', '1e3', '9007199254740992']);
});

test('a bigint keeps every digit', () => {
  assert.equal(asBigint.convert('-9007199254740993'), -9007199254740993n);
  refuses(asBigint, [...NOT_NUMBERS, '1.5', '1n']);
});

test('every safe number comes back from its text', () => {
  const limit = Number.MAX_SAFE_INTEGER;
  const numbers = fc.double({ min: -limit, max: limit, noNaN: true });
  fc.assert(
    fc.property(numbers, (value) => asNumber.convert(String(value)) === value),
    { seed: 1 },
  );
});

test('a boolean is true, false, 1 or 0', () => {
  assert.deepEqual(convertAll(asBoolean, ['true', '1', 'false', '0']), [true, true, false, false]);
  refuses(asBoolean, ['', 'yes', 'TRUE', '2']);
});

test('a choice is found by its text and keeps its type', () => {
  const converter = oneOf([0, 'new', false]);
  assert.deepEqual(convertAll(converter, ['0', 'new', 'false']), [0, 'new', false]);
  refuses(converter, ['', 'NEW', 'constructor', '__proto__']);
});

test('a union keeps a falsy value of its first member', () => {
  assert.deepEqual(convertAll(either(asInt, asBoolean), ['0', 'false']), [0, false]);
});

test.run();
