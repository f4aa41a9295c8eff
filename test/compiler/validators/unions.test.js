import assert from 'node:assert/strict';
import { test } from 'uvu';
import { compileTypes, typeCheck } from '../../support/validators.js';

const NESTED_LEVELS = 40;
const nestedUnions = Array.from({ length: NESTED_LEVELS }, (_, n) => {
  const inner = n === 0 ? 'number' : `Level${n - 1}`;
  return `type Level${n} = { next: ${inner}; a?: 1 } | { next: ${inner}; b?: 2 };`;
});

const MODELS = 400;
const models = Array.from(
  { length: MODELS },
  (_, n) => `interface Model${n} { next?: Model${(n + 1) % MODELS}[] }`,
);

const v = await compileTypes(
  {
    payment:
      "{ how: { kind: 'card'; /** @minLength 4 */ number: string } | { kind: 'cash'; change: Int } | null }",
    versioned: "{ v: 1; a: string } | { v: 2; op: 'add'; n: number } | { v: 2; op: 'stop' }",
    outcome: '{ ok: true; value: number } | { ok: false; reason: string }',
    narrowFirst:
      '{ id: number } | { id: number; note: string } | { tags: { a: 1 }[] } | { tags: { b: 2 }[] }',
    wideFirst: '{ tags: { b: 2 }[] } | { tags: { a: 1 }[] } | { note: string; id: number } | { id: number }',
    contact: '{ /** @format email */ email: string } | { phone: string }',
    exclusive: '{ a: number; b?: never } | { a?: never; b: number }',
    textOrNumber: 'number | string',
    code: '{ id: number } | { id: string }',
    moment: 'Date | number | boolean',
    limit: "{ /** @minimum 1 */ n: 'all' | Int }",
    oneOrMany: 'number | number[]',
    lists: 'string[] | number[]',
    tree: 'Tree',
    mutual: 'Author',
    json: 'Json',
    nothingButLists: 'Lists',
    chain: 'Chain',
    models: 'Model0',
    lopsided: 'Lopsided',
    nested: `Level${NESTED_LEVELS - 1}`,
  },
  `
  interface Tree { value: Int; children?: Tree[] }
  interface Author { books: Book[] }
  interface Book { title: string; by?: Author }
  type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
  type Lists = Lists[];
  type Chain = { next?: Chain; a?: number } | { next?: Chain; b?: Date };
  type Lopsided = { next?: Lopsided; a?: number } | Plain;
  interface Plain { next?: Plain; b?: number }
  ${[...nestedUnions, ...models].join('\n')}`,
);

const passes = (result, data) => assert.deepEqual(result, { data });
const failsAt = (result, ...paths) => assert.deepEqual(Object.keys(result.errors ?? {}), paths);
const nest = (depth, innermost, wrap) => Array.from({ length: depth }).reduce(wrap, innermost);
/** `deepEqual` itself overflows the stack on deep values. */
const passesDeep = (name, value) =>
  assert.equal(JSON.stringify(v.json(name, value)), JSON.stringify({ data: value }));

test('a discriminated union reports the failures of the chosen branch', () => {
  assert.deepEqual(v.json('payment', { how: { kind: 'card', number: '1', change: 'x' } }).errors, {
    'how.number': ['The how.number field must be at least 4 characters long.'],
  });
  assert.deepEqual(v.json('payment', { how: { kind: 'gold' } }).errors, {
    'how.kind': ['The how.kind field must be one of card, cash.'],
  });
  failsAt(v.json('payment', { how: 3 }), 'how');
  passes(v.json('payment', { how: null }), { how: null });
});

test('a second property tells apart the branches that share the first', () => {
  failsAt(v.json('versioned', { v: 2, op: 'add' }), 'n');
  failsAt(v.json('versioned', { v: 2 }), 'op');
});

test('a discriminant that is not text is converted in a form, and only there', () => {
  passes(v.text('outcome', { ok: 'on', value: '2' }), { ok: true, value: 2 });
  passes(v.text('outcome', { ok: '0', reason: 'r' }), { ok: false, reason: 'r' });
  passes(v.text('versioned', { v: '1', a: '1' }), { v: 1, a: '1' });
  failsAt(v.json('versioned', { v: '1', a: '1' }), 'v');
});

test('whatever a matching branch declares is kept, in either order', () => {
  for (const name of ['narrowFirst', 'wideFirst']) {
    passes(v.json(name, { id: 1, note: 'n', other: 1 }), { id: 1, note: 'n' });
    passes(v.json(name, { id: 1, note: 2 }), { id: 1 });
    passes(v.json(name, { tags: [{ a: 1, b: 2, c: 3 }] }), { tags: [{ a: 1, b: 2 }] });
  }
});

test('with no discriminant, the failures are those of the branch that the input resembles', () => {
  failsAt(v.json('contact', { email: 'x' }), 'email');
  failsAt(v.json('contact', { phone: 5 }), 'phone');
  assert.deepEqual(v.json('contact', {}).errors, {
    body: ['The request body does not match any of the allowed forms.'],
  });
  assert.deepEqual(v.text('limit', { n: '0' }).errors, { n: ['The n field must be at least 1.'] });
  assert.deepEqual(v.text('limit', { n: 'x' }).errors, { n: ['The n field must be all or a whole number.'] });
});

test('a property typed never must be absent', () => {
  passes(v.json('exclusive', { b: 1 }), { b: 1 });
  assert.ok(v.json('exclusive', { a: 1, b: 1 }).errors);
});

test('text is converted only if no branch takes it as it is', () => {
  passes(v.text('textOrNumber', '007'), '007');
  passes(v.text('code', { id: '007' }), { id: '007' });
  passes(v.text('lists', '7'), ['7']);
  passes(v.text('oneOrMany', '7'), 7);
  passes(v.text('oneOrMany', ['7']), [7]);
  passes(v.text('moment', '1'), 1);
  passes(v.text('moment', 'on'), true);
  passes(v.text('moment', '2020-01-01'), new Date('2020-01-01'));
});

test('recursive types are checked at every level', () => {
  failsAt(
    v.json('tree', { value: 1, children: [{ value: 2, children: [{ value: 'x' }] }] }),
    'children.0.children.0.value',
  );
  failsAt(v.json('mutual', { books: [{ title: 't', by: { books: [{}] } }] }), 'books.0.by.books.0.title');
  passesDeep('json', { a: [1, 'b', null, { c: true }] });
});

test('hundreds of types may refer to each other', () => {
  failsAt(v.json('models', { next: [{ next: [1] }] }), 'next.0.next.0');
});

test('a single value is not wrapped in lists for ever', () => {
  failsAt(v.text('nothingButLists', 'x'), '0');
});

test('input nested 1,000 deep does not overflow the stack', () => {
  passesDeep(
    'json',
    nest(1000, 1, (inner) => [inner]),
  );
  passesDeep(
    'json',
    nest(1000, 1, (a) => ({ a })),
  );
  passesDeep(
    'tree',
    nest(500, { value: 1 }, (inner) => ({ value: 1, children: [inner, { value: 2 }] })),
  );
});

test('depth is no limit even where the limit on JSON has been raised', () => {
  assert.ok(
    v.json(
      'json',
      nest(20_000, 1, (inner) => [inner]),
    ).data,
  );
});

test('a failure far down keeps its path and its place among the others', () => {
  const deep = nest(70, { value: 'x' }, (inner) => ({ value: 1, children: [inner] }));
  const { errors } = v.json('tree', { value: 'x', children: [deep, {}] });
  const [first, far, last] = Object.keys(errors);
  assert.deepEqual([first, far, last], ['value', `${'children.0.'.repeat(71)}value`, 'children.1.value']);
});

test('conversions and dropped keys reach far down', () => {
  let { data } = v.json(
    'chain',
    nest(300, { b: '2020-01-01', c: 1 }, (next) => ({ next })),
  );
  while (data.next) data = data.next;
  assert.deepEqual(data, { b: new Date('2020-01-01') });
});

test('overlapping recursive branches read each value a bounded number of times', () => {
  for (const name of ['chain', 'lopsided']) {
    for (const innermost of [{}, 5]) {
      let reads = 0;
      const counted = (inner) =>
        Object.defineProperty({ a: 1 }, 'next', { enumerable: true, get: () => (reads++, inner) });
      const result = v.json(name, nest(1000, innermost, counted));
      assert.equal('errors' in result, innermost === 5);
      assert.ok(reads < 1000 * 50, `${name} was read ${reads} times`);
    }
  }
});

test('unions within unions do not take exponential time', () => {
  passesDeep(
    'nested',
    nest(NESTED_LEVELS, 1, (next) => ({ next, a: 1, b: 2 })),
  );
  failsAt(
    v.json(
      'nested',
      nest(NESTED_LEVELS, 'x', (next) => ({ next })),
    ),
    Array(NESTED_LEVELS).fill('next').join('.'),
  );
});

test('the generated code passes tsc at its strictest', async () => {
  const { code, output } = await typeCheck(v);
  assert.equal(code, 0, output);
});

test.run();
