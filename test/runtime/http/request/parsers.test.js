import assert from 'node:assert/strict';
import fc from 'fast-check';
import { test } from 'uvu';
import { parseJson } from '../../../../dist/runtime/http/body/json.js';
import { HttpError } from '../../../../dist/runtime/http/http-error.js';
import { Draft, readPath } from '../../../../dist/runtime/http/input/dot-path.js';
import { parseUrlencoded } from '../../../../dist/runtime/http/input/urlencoded.js';
import { resolveHttpSettings } from '../../../../dist/runtime/http/settings.js';
import { splitParts } from '../../../../dist/runtime/http/uploads/parts.js';
import { toSearchParams } from '../../../../dist/runtime/testing/encode-body.js';
import { multipart } from '../../../support/requests.js';

const settings = resolveHttpSettings({});
const parse = (text) => parseUrlencoded(text, settings);
const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 20, numRuns: 500 });
const holdsAsync = (...parts) => fc.assert(fc.asyncProperty(...parts), { seed: 20, numRuns: 500 });
const madeOf = (...pieces) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 40, size: 'max' }).map((all) => all.join(''));
const unicode = fc.string({ unit: 'binary' });
const key = fc.constantFrom('a', 'b', 'é', 'x y', '__proto__', 'constructor', 'prototype', 'length');
const { tree } = fc.letrec((tie) => ({
  tree: fc.dictionary(key, tie('value'), { minKeys: 1, maxKeys: 3, noNullPrototype: true }),
  value: fc.oneof(
    { maxDepth: 3 },
    unicode,
    tie('tree'),
    fc.array(tie('value'), { minLength: 1, maxLength: 3 }),
  ),
}));

function leavesOf(value) {
  if (typeof value === 'string') return [value];
  assert.equal(Object.getPrototypeOf(value), Array.isArray(value) ? Array.prototype : Object.prototype);
  return Object.values(value).flatMap(leavesOf);
}

test('brackets nest, and repeats or indices give dense arrays', () => {
  const cases = {
    'a[b]=1&a[c][]=2': { a: { b: '1', c: ['2'] } },
    'a=1&a=2&a[]=3': { a: ['1', '2', '3'] },
    'a[10]=y&a[2]=x&a[999999999999]=z': { a: ['x', 'y', 'z'] },
    'a[][n]=1&a[][n]=2': { a: [{ n: '1' }, { n: '2' }] },
    'a[0]=x&a[b]=y&a[]=z': { a: { 0: 'x', 1: 'z', b: 'y' } },
    'a%5Bb%5D=1': { a: { b: '1' } },
    'a[01]=1&0=2&a.b=3': { a: { '01': '1' }, 0: '2', 'a.b': '3' },
    'a[b=1&[c]=2&d[e]f=3&g[[h]]=4': { 'a[b': '1', '[c]': '2', 'd[e]f': '3', 'g[[h]]': '4' },
  };
  for (const [text, expected] of Object.entries(cases)) assert.deepEqual(parse(text), expected, text);
  const long = Array.from({ length: 5000 }, (_, index) => `${index}`);
  assert.deepEqual(parse(String(toSearchParams({ long }))), { long });
});

test('names without brackets decode as URLSearchParams has it', () =>
  holds(madeOf('a', 'f', '2', '=', '&', '+', '%', '%C3', '%A9', '%EF%BB%BF', '%00', '%26', ';'), (text) => {
    const expected = new URLSearchParams(text);
    const entries = [...expected.keys()].map((name) => [name, expected.getAll(name)]);
    assert.deepEqual(
      parse(text),
      Object.fromEntries(entries.map(([name, all]) => [name, all.length > 1 ? all : all[0]])),
    );
  }));

test('nested data survives a round trip through a form', () =>
  holds(tree, (data) => assert.deepEqual(parse(String(toSearchParams(data))), data)));

test('no clash of names loses a value or touches a prototype', () => {
  const name = madeOf(
    'a',
    '[',
    ']',
    '[]',
    '[0]',
    '[1]',
    '__proto__',
    '[__proto__]',
    '[constructor]',
    '[prototype]',
  );
  holds(fc.array(name.map((text) => text.slice(0, 40))), (all) => {
    const values = all.map((_, index) => `${index}`);
    assert.deepEqual(
      leavesOf(parse(all.map((each, index) => `${each}=${index}`).join('&'))).sort(),
      values.sort(),
    );
    assert.deepEqual([Object.keys(Object.prototype), Object.keys(Array.prototype)], [[], []]);
  });
});

test('a draft holds what is set, lacks what is removed, and leaves its source alone', () => {
  const path = fc.array(fc.oneof(key, fc.constantFrom('0', '7')), { minLength: 1, maxLength: 3 });
  holds(tree, path, key, (data, keys, last) => {
    const before = JSON.stringify(data);
    const { result } = new Draft(data).set(keys.join('.'), 'new');
    assert.equal(readPath(JSON.parse(JSON.stringify(result)), keys.join('.')), 'new');
    assert.ok(leavesOf(result).includes('new'));
    const removed = [...keys, last].join('.');
    assert.equal(readPath(new Draft(data).remove(removed).result, removed), undefined);
    assert.equal(JSON.stringify(data), before);
  });
});

test('JSON is refused exactly when it nests past the limit', () => {
  const depthOf = (value) =>
    typeof value === 'object' && value !== null ? 1 + Math.max(0, ...Object.values(value).map(depthOf)) : 0;
  const json = fc.jsonValue({
    stringUnit: fc.constantFrom('[', '{', ']', '"', '\\', 'é'),
    depthSize: 'medium',
  });
  holds(json, fc.nat(3), (value, maxJsonDepth) => {
    const text = JSON.stringify(value);
    const run = () => parseJson(Buffer.from(text), undefined, { ...settings, maxJsonDepth });
    if (depthOf(value) > maxJsonDepth) assert.throws(run, /maxJsonDepth/);
    else assert.deepEqual(run(), JSON.parse(text));
  });
});

test('any bytes are JSON or a 400', () =>
  holds(fc.uint8Array(), fc.constantFrom(undefined, 'utf-16', 'latin1', 'shift_jis'), (bytes, charset) => {
    try {
      parseJson(Buffer.from(bytes), charset, settings);
    } catch (error) {
      assert.equal(error.status, 400);
    }
  }));

/** The contents of the parts of a body that arrives in chunks of the given sizes, taken in turn. */
async function split(body, sizes) {
  async function* chunks() {
    for (let at = 0, turn = 0; at < body.length; turn++)
      yield body.subarray(at, (at += sizes[turn % sizes.length]));
  }
  const contents = [];
  for await (const piece of splitParts(chunks(), 'edge')) {
    contents.push(Buffer.isBuffer(piece) ? contents.pop() + piece.toString('latin1') : '');
  }
  return contents;
}
const chunkSizes = fc.array(fc.integer({ min: 1, max: 80 }), { minLength: 1 });

test('multipart splits the same wherever its chunks end', () => {
  const content = madeOf('x', '\r', '\n', '\r\n', '-', '--', '\r\n--edg', '\r\n\r\n');
  return holdsAsync(fc.array(content, { maxLength: 4 }), chunkSizes, async (contents, sizes) => {
    const { body } = multipart(contents.map((value) => ({ name: 'a', value })));
    assert.deepEqual(await split(body, sizes), contents);
  });
});

test('scrambled multipart is split or refused, and never hangs', () => {
  const scrambled = madeOf('--edge', '\r\n--edge', '\r\n--edge--', '\r\n', '\r\n\r\n', '-', 'A: b', ' ', 'x');
  return holdsAsync(scrambled, chunkSizes, async (text, sizes) => {
    await split(Buffer.from(text), sizes).catch((error) => assert.ok(error instanceof HttpError, error));
  });
});

test.run();
