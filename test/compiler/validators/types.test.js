import assert from 'node:assert/strict';
import { test } from 'uvu';
import { compileTypes, typeCheck } from '../../support/validators.js';

const DECLARATIONS = String.raw`
import type { Generated, Insertable } from 'kysely';
import { z } from 'zod';
enum Colour { Red = 'red', Green = 'green' }
enum Level { Low, High }
/** @format email */
type Email = string;
/** @format uuid */
type Uuid = string;
/** @minimum 1 @default 1 */
type PageNumber = Int;
interface User {
  /** @minLength 2 @maxLength 4 */
  name: string;
  email: Email;
  /** @minimum 0 */
  age?: Int;
}
interface Page<T> { items: T[] }
interface Mailing extends Page<Email> {}
class Point { x = 0; constructor(readonly y: number) {} }
interface PetTable { id: Generated<number>; /** @maxLength 3 */ name: string; note: string | null }
const pet = z.object({ name: z.string(), legs: z.number().optional(), kind: z.enum(['cat', 'dog']) });
type Unwrap<T> = T extends (infer U)[] ? U : T;
`;

const v = await compileTypes(
  {
    int: 'Int',
    num: 'number',
    big: '{ /** @maximum 1e30 */ n: bigint }',
    flag: 'boolean',
    date: 'Date',
    day: '{ /** @format date */ on: Date }',
    colour: 'Colour',
    level: 'Level',
    slug: '`${string}-${number}`',
    shout: 'Uppercase<string>',
    branded: "{ id: string & { __brand: 'id' }; count: Int & { __brand: 'count' } }",
    tuple: '[string, number?, ...boolean[]]',
    framed: '[string, ...number[], boolean]',
    pair: 'readonly [lat: number, to: Email]',
    scores: 'Record<string, Int>',
    byId: 'Record<number, string>',
    mixed: '{ id: number; [key: `x-${string}`]: string }',
    user: 'User',
    patch: 'Partial<User>',
    picked: "Pick<User, 'name'>",
    omitted: "Omit<User, 'name'>",
    indexed: "{ first: User['name'] }",
    flags: '{ [K in keyof User]: boolean }',
    both: 'User & { admin: boolean }',
    pages: '{ emails: Page<Email>; words: Page<string>; some: Partial<Page<Email>>; list: Mailing }',
    aliased:
      '{ a?: Email | null; b: Array<Email>; c: Partial<Record<string, Email>>; d: Email | Uuid; e: Email[] | null }',
    orEmpty: "Email | '' | Colour",
    either: 'Record<string, Email> | Record<string, number>',
    point: 'Point',
    row: 'Insertable<PetTable>',
    inferred: 'z.infer<typeof pet>',
    conditional: 'Unwrap<User[]>',
    anything: '{ a: unknown; b?: any; c: object }',
    defaults: `{
      page: PageNumber;
      /** @default desc */ order?: 'asc' | 'desc';
      /** @default ["a"] */ tags: string[];
      /** @default "2020-01-02" */ since: Date;
      /** @default {} */ inner: { /** @default true */ on: boolean };
    }`,
    limits: `{
      /** @exclusiveMinimum 0 @exclusiveMaximum 1 */ ratio?: number;
      /** @minItems 1 @maxItems 2 */ list?: string[];
      /** @pattern ^[^@/]+@\\p{Lu}'$ */ code?: string;
    }`,
    inherited: '{ constructor: string; __proto__: { a: number }; toString?: string; valueOf: number }',
    odd: String.raw`{ "it's": '\\'; 'a\nb': '*/ ${'${x}'}' | '\u2028'; 0: true; '': null }`,
    form: `{
      n?: number; d: Date | null; both?: Int | null; s?: string; sn?: string | null;
      c?: Colour; list?: Int[]; file?: UploadedFile;
    }`,
  },
  DECLARATIONS,
  { packages: ['zod', 'kysely'] },
);

const passes = (result, data) => assert.deepEqual(result, { data });
const failsAt = (result, ...paths) => assert.deepEqual(Object.keys(result.errors ?? {}), paths);
const keeps = (name, ...values) => values.forEach((value) => passes(v.json(name, value), value));
const refuses = (check, name, ...values) =>
  values.forEach((value) => assert.ok(check(name, value).errors, `${name} took ${JSON.stringify(value)}`));
const ann = { name: 'Ann', email: 'ann@example.com' };

test('JSON is not coerced', () => {
  refuses(v.json, 'num', '1', true, null, [1], Infinity);
  refuses(v.json, 'flag', 'true', 1, 0);
  refuses(v.json, 'level', '0');
  refuses(v.json, 'tuple', 'a');
});

test('an Int is whole, and small enough to be exact', () => {
  keeps('int', 0, -3, Number.MAX_SAFE_INTEGER);
  refuses(v.json, 'int', 1.5, 2 ** 53);
});

test('a bigint comes as digits or as an exact number', () => {
  passes(v.json('big', { n: '9007199254740993' }), { n: 9007199254740993n });
  passes(v.json('big', { n: -4 }), { n: -4n });
  refuses(v.json, 'big', { n: 2 ** 53 }, { n: 1.5 }, { n: '' }, { n: '0x1' }, { n: '9'.repeat(31) });
});

test('ISO text becomes a Date if the calendar has that day', () => {
  passes(v.json('date', '2024-02-29'), new Date(Date.UTC(2024, 1, 29)));
  passes(v.json('date', '2024-02-29T10:30:00.5+02:00'), new Date(Date.UTC(2024, 1, 29, 8, 30, 0, 500)));
  passes(v.json('date', '2024-02-29t10:30:00-0130'), new Date(Date.UTC(2024, 1, 29, 12)));
  passes(v.text('date', '2024-02-29T10:30'), new Date(Date.UTC(2024, 1, 29, 10, 30)));
  passes(v.text('date', '2024-02-29 10:30:00z'), new Date(Date.UTC(2024, 1, 29, 10, 30)));
  refuses(v.json, 'date', '2023-02-29', '2024-04-31T00:00:00Z', '2024-01-01T24:00:00Z', 'May 1', '1', 0);
  refuses(v.json, 'day', { on: '2024-01-01T00:00:00Z' });
});

test('an enum takes its values, not its names', () => {
  keeps('colour', 'red');
  keeps('level', 0, 1);
  assert.deepEqual(v.json('colour', 'Red').errors, { body: ['The request body must be one of green, red.'] });
  refuses(v.json, 'level', 'Low', 2);
});

test('template literals, case mappings and brands are checked as what they are made of', () => {
  keeps('slug', 'a-1', '-2.5');
  refuses(v.json, 'slug', 'a-', 'a-b', 'a1');
  keeps('shout', 'É1');
  refuses(v.json, 'shout', 'é');
  keeps('branded', { id: 'a', count: 1 });
  failsAt(v.json('branded', { id: 1, count: 1.5 }), 'id', 'count');
});

test('tuples have optional, rest and trailing items', () => {
  keeps('tuple', ['a'], ['a', 1], ['a', 1, true, false]);
  failsAt(v.json('tuple', [1, 'a', true, 1]), '0', '1', '3');
  keeps('framed', ['a', true], ['a', 1, 2, true]);
  refuses(v.json, 'framed', [], ['a'], ['a', 1], ['a', true, true]);
  refuses(v.json, 'pair', [1], [1, 'x'], [1, ann.email, 3]);
});

test('records check every value, and drop keys that their signature does not cover', () => {
  failsAt(v.json('scores', { a: 1, b: 'x' }), 'b');
  refuses(v.data, 'scores', [], null, new Date());
  passes(v.json('byId', { 1: 'a', b: 'c' }), { 1: 'a' });
  passes(v.json('mixed', { id: 1, 'x-a': 'b', y: 1 }), { id: 1, 'x-a': 'b' });
});

test('undeclared keys are dropped, the rest come in declaration order, and the input is left as it was', () => {
  const sent = Object.freeze({ admin: true, age: 3, ...ann });
  assert.equal(JSON.stringify(v.json('user', sent).data), JSON.stringify({ ...ann, age: 3 }));
});

test('every failure is listed by dot path, in words for an end user', () => {
  assert.deepEqual(v.json('both', { name: 'A', email: 'x', age: null }).errors, {
    name: ['The name field must be at least 2 characters long.'],
    email: ['The email field must be a valid email address.'],
    age: ['The age field must be a whole number.'],
    admin: ['The admin field is required.'],
  });
});

test('lengths count code points', () => {
  keeps('picked', { name: '😀😀' }, { name: '😀😀😀😀' });
  refuses(v.json, 'picked', { name: '😀' }, { name: '😀😀😀😀😀' }, { name: 'abcde' });
});

test('constraints survive Partial, Pick, Omit, indexing and conditional types', () => {
  keeps('patch', {});
  failsAt(v.json('patch', { name: 'A', email: 'x', age: -1 }), 'name', 'email', 'age');
  failsAt(v.json('omitted', { email: 'x', age: -1 }), 'email', 'age');
  failsAt(v.json('indexed', { first: 'A' }), 'first');
  failsAt(v.json('conditional', { ...ann, name: 'A' }), 'name');
});

test('constraints are left behind by a mapped type that changes the values', () => {
  keeps('flags', { name: true, email: false });
});

test('the tags of an alias count wherever it is used, and nowhere else', () => {
  const bad = { items: ['x'] };
  const sent = { emails: bad, words: bad, some: bad, list: bad };
  failsAt(v.json('pages', sent), 'emails.items.0', 'some.items.0', 'list.items.0');
  failsAt(
    v.json('aliased', { a: 'x', b: ['x'], c: { k: 'x' }, d: 'x', e: ['x'] }),
    'a',
    'b.0',
    'c.k',
    'd',
    'e.0',
  );
  for (const d of [ann.email, '123e4567-e89b-12d3-a456-426614174000']) {
    keeps('aliased', { a: null, b: [], c: {}, d, e: null });
  }
});

test('the tags of an alias count in each of two branches made from one generic', () => {
  keeps('either', { a: 1 }, { a: ann.email });
  refuses(v.json, 'either', { a: 'x' });
});

test('a literal beside a constrained string is still allowed', () => {
  keeps('orEmpty', '', 'red', ann.email);
  refuses(v.json, 'orEmpty', 'x');
});

test('classes, rows of Kysely and types inferred by Zod are data', () => {
  failsAt(v.json('point', {}), 'x', 'y');
  keeps('row', { name: 'Rex' }, { id: 1, name: 'Rex', note: null });
  failsAt(v.json('row', { id: 'a', name: 'Rexy' }), 'id', 'name');
  failsAt(v.json('inferred', { legs: '4', kind: 'cow' }), 'name', 'legs', 'kind');
});

test('unknown takes anything that is there', () => {
  keeps('anything', { a: null, b: [{ x: 1 }], c: { y: 2 } });
  failsAt(v.json('anything', { c: 1 }), 'a', 'c');
});

test('defaults fill what is missing but not what is null, and are never shared', () => {
  const filled = { page: 1, order: 'desc', tags: ['a'], since: new Date('2020-01-02'), inner: { on: true } };
  v.json('defaults', {}).data.tags.push('b');
  passes(v.json('defaults', {}), filled);
  passes(v.text('defaults', { page: '' }), filled);
  failsAt(v.json('defaults', { page: null }), 'page');
});

test('exclusive bounds, item counts and patterns hold', () => {
  keeps('limits', { ratio: 0.5, list: ['a', 'b'], code: "a@É'" });
  refuses(
    v.json,
    'limits',
    { ratio: 0 },
    { ratio: 1 },
    { list: [] },
    { list: ['a', 'b', 'c'] },
    { code: 'a@e' },
  );
});

test('the names that objects inherit are just keys', () => {
  const sent = '{"constructor":"a","__proto__":{"a":1},"toString":"b","valueOf":2}';
  const { data } = v.json('inherited', JSON.parse(sent));
  assert.equal(JSON.stringify(data), sent);
  assert.equal(Object.getPrototypeOf(data), Object.prototype);
  const { errors } = v.json('inherited', {});
  assert.deepEqual(Object.keys(errors), ['constructor', '__proto__', 'valueOf']);
  assert.deepEqual(errors.valueOf, ['The valueOf field is required.']);
  keeps('scores', JSON.parse('{"__proto__":1,"constructor":2}'));
});

test('inherited properties do not count as present', () => {
  failsAt(v.data('user', Object.create(ann)), 'name', 'email');
  Object.prototype.age = 7;
  try {
    assert.deepEqual(Object.keys(v.json('user', ann).data), ['name', 'email']);
  } finally {
    delete Object.prototype.age;
  }
});

test('text from the source stays text', () => {
  keeps('odd', { "it's": '\\', 'a\nb': '*/ ${x}', 0: true, '': null });
});

test('text is converted strictly', () => {
  passes(v.text('num', '-1.5e2'), -150);
  refuses(v.text, 'num', '', ' 1', '1 ', '0x10', '1,5', 'Infinity', 'NaN', '1e999', ['1', '2']);
  refuses(v.text, 'int', '1.5', '9007199254740993');
  passes(v.text('level', '1'), 1);
  for (const text of ['true', '1', 'on', 'Yes']) passes(v.text('flag', text), true);
  for (const text of ['false', '0', 'off', 'no']) passes(v.text('flag', text), false);
  passes(v.text('flag', ['0', '1']), true);
  refuses(v.text, 'flag', '', '2', 'maybe', ['1', '0']);
});

test('a single value of a form is a list of one', () => {
  passes(v.text('form', { d: '', list: '3' }), { d: null, list: [3] });
  failsAt(v.text('form', { d: '', list: 'x' }), 'list.0');
});

test('an empty field is null or absent, unless the property takes text', () => {
  const blank = { n: '', d: '', both: '', s: '', sn: '', c: '', list: '', file: '' };
  passes(v.text('form', blank), { d: null, both: null, s: '', sn: '' });
  failsAt(v.json('form', blank), 'n', 'd', 'both', 'c', 'list', 'file');
  assert.deepEqual(v.text('point', { x: '', y: '1' }).errors, { x: ['The x field is required.'] });
});

test('checking stops at 100 failures', () => {
  let reads = 0;
  const scores = {};
  for (let n = 0; n < 5000; n++) {
    Object.defineProperty(scores, `k${n}`, { enumerable: true, get: () => String(++reads) });
  }
  assert.equal(Object.keys(v.json('scores', scores).errors).length, 100);
  assert.equal(reads, 100);
});

test('a huge key is not sent back whole', () => {
  assert.ok(JSON.stringify(v.json('scores', { ['k'.repeat(100_000)]: 'x' })).length < 3000);
});

test('the generated code passes tsc at its strictest, with no any', async () => {
  assert.doesNotMatch(v.source, /\bany\b/);
  const { code, output } = await typeCheck(v);
  assert.equal(code, 0, output);
});

test.run();
