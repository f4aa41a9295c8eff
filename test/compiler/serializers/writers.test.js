import assert from 'node:assert/strict';
import path from 'node:path';
import vm from 'node:vm';
import { JsonBufferPool } from 'helix-framework';
import { test } from 'uvu';
import { emitSerializers } from '../../../dist/compiler/emit/serializers.js';
import { contentBytes } from '../../../dist/runtime/http/outgoing/content.js';
import { encodeJson } from '../../../dist/runtime/json/encode.js';
import { Serializer } from '../../../dist/runtime/json/serializer.js';
import { matchesGolden } from '../../support/compiler.js';
import { scanTypes, typeCheck } from '../../support/validators.js';
import { loadWriters, outcomeOf, written } from '../../support/writers.js';

const DECLARATIONS = `
interface Post { id: Int; title: string; draft?: boolean; created: Date; author: Author | null; tags: string[] }
interface Author { name: string; "it's \\"odd\\"\\n": number; größe: number }
interface Twin { name: 'a' | 'b'; "it's \\"odd\\"\\n": Int; größe: 1 }
interface Tree { value: number; children: Tree[] }
type Event = { kind: 'move'; x: number } | { kind: 'key'; code: string };
`;
const TYPES = {
  posts: 'Post[]',
  authors: 'Author[]',
  twins: 'readonly Twin[]',
  tree: 'Tree',
  events: 'Record<string, Event>',
  small: '{ id: number; params: Record<string, string> }',
  untyped: 'unknown[]',
};

const scan = scanTypes(TYPES, DECLARATIONS);
const hints = Object.keys(TYPES);
const loaded = await loadWriters(hints.map(scan.output), hints);
const writers = Object.fromEntries(hints.map((hint, index) => [hint, loaded.writers[index]]));

/** `make` is called for each encoder, so that a value with state starts afresh. */
function assertSame(writer, make) {
  const expected = outcomeOf(() => JSON.stringify(make()));
  assert.deepEqual(
    outcomeOf(() => written(writer, make())),
    expected,
  );
  assert.deepEqual(
    outcomeOf(() => contentBytes(encodeJson(make()))),
    expected,
  );
  assert.equal(JsonBufferPool.getStatistics().current_usage, 0);
  return expected;
}

/** How often the writer runs in `count` encodings of a value. */
function turnsOf(writer, value, count) {
  let turns = 0;
  const serializer = new Serializer((...args) => (turns++, writer(...args)));
  for (let done = 0; done < count; done++) encodeJson(value, serializer);
  return turns;
}

const posts = (length, title) => Array.from({ length }, (_, id) => ({ id, title, created: new Date(0) }));

test('the generated file is as reviewed', () => {
  matchesGolden(loaded.source, path.join(import.meta.dirname, 'golden/serializers.ts'));
});

test('the generated file passes the strictest type check', async () => {
  const { code, output } = await typeCheck(loaded);
  assert.equal(code, 0, output);
  assert.doesNotMatch(loaded.source, /\bany\b/);
});

test('types that are written alike share a writer', () => {
  assert.equal(typeof writers.authors, 'function');
  assert.equal(writers.twins, writers.authors);
});

test('small and untyped values get no writer', () => {
  assert.deepEqual([writers.small, writers.untyped], [undefined, undefined]);
});

test('the file stays small however many types there are, and lists come first', () => {
  const wide = (n) => ({
    kind: 'object',
    properties: Array.from({ length: 20 }, (_, k) => ({ name: `p${n}_${k}`, shape: { kind: 'string' } })),
    indexes: [],
  });
  const shapes = [
    ...Array.from({ length: 1000 }, (_, n) => wide(n)),
    { kind: 'array', items: wide(-1) },
    wide(0),
  ];
  const { text, names } = emitSerializers(
    shapes.map((shape) => ({ types: [{ shape, definitions: {} }], hint: 'x' })),
  );
  assert.ok(text.length < 450_000);
  assert.deepEqual(names.slice(-3), [undefined, 'writeXList', 'writeX2']);
});

test('a cycle gives the error of JSON.stringify, with its path', () => {
  const { message } = assertSame(writers.tree, () => {
    const root = { value: 1, children: [{ value: 2, children: [] }] };
    root.children[0].children.push(root);
    return root;
  });
  assert.match(message, /circular/);
  assertSame(writers.tree, () => {
    const root = { value: 1 };
    return Object.assign(root, { unheardOf: { root } });
  });
});

test('a deep value is no cycle', () => {
  const deep = (depth) => ({ value: depth, children: depth === 0 ? [] : [deep(depth - 1)] });
  assert.ok(assertSame(writers.tree, () => deep(200)).bytes);
});

test('a bigint gives the error of JSON.stringify, unless it has a toJSON', () => {
  const make = () => ({ value: 1n, children: [Object(2n)] });
  assert.match(assertSame(writers.tree, make).message, /BigInt/);
  BigInt.prototype.toJSON = function (key) {
    return `${this} at ${key}`;
  };
  try {
    assert.match(assertSame(writers.tree, make).bytes, /1 at value/);
  } finally {
    delete BigInt.prototype.toJSON;
  }
});

test('a getter is read once, whatever it gives', () => {
  assertSame(writers.tree, () => {
    let reads = 0;
    return {
      get value() {
        return [++reads];
      },
      get children() {
        return ++reads;
      },
    };
  });
});

test('the error of a getter comes through', () => {
  const make = () => ({
    get value() {
      throw new RangeError('Not now.');
    },
  });
  assert.equal(assertSame(writers.tree, make).message, 'Not now.');
});

test('a getter may encode something else meanwhile', () => {
  assertSame(writers.tree, () => ({
    children: [{ value: 1 }],
    get value() {
      return written(writers.posts, posts(500, 'inner')).toString();
    },
    after: true,
  }));
});

test('a getter may delete a later key, or shorten its list', () => {
  assertSame(writers.posts, () => {
    const first = {
      get id() {
        delete first.title;
        return (list.length = 1);
      },
      title: 'gone',
    };
    const list = [first, { id: 2 }];
    return list;
  });
});

test('instances, rows without a prototype and values of another realm are written', () => {
  class Post {
    id = 1;
    get title() {
      return 'on the prototype';
    }
  }
  const foreign = vm.runInNewContext('[{ id: 2, created: new Date(0) }, new String("ab"), new Number(1)]');
  const row = Object.assign(Object.create(null), { id: 3 });
  const raw = JSON.rawJSON?.('1e1000');
  assertSame(writers.posts, () => [new Post(), new Post(), row, raw, ...foreign]);
});

test('what is added to the built-in prototypes counts as it does for JSON.stringify', () => {
  const make = () => [{ id: 1, created: new Date(0), tags: ['a'] }];
  const additions = [
    [Object.prototype, 'title', 'inherited'],
    [Array.prototype, 'toJSON', (key) => `list at "${key}"`],
    [Date.prototype, 'toJSON', () => 'a date'],
  ];
  for (const [prototype, name, value] of additions) {
    const original = prototype[name];
    prototype[name] = value;
    try {
      assertSame(writers.posts, make);
    } finally {
      if (original) prototype[name] = original;
      else delete prototype[name];
    }
  }
});

test('a writer is used for a long list, and for a large value below the thresholds', () => {
  assert.equal(turnsOf(writers.posts, posts(10, 'short'), 100), 100);
  assert.equal(turnsOf(writers.tree, { children: Array(200).fill({ value: new Date(0) }) }, 100), 99);
});

test('a writer is not used for a tiny value, and seldom for long or non-ASCII text', () => {
  assert.equal(turnsOf(writers.posts, posts(2, 'short'), 100), 0);
  assert.ok(turnsOf(writers.posts, posts(10, 'long '.repeat(500)), 100) < 6);
  assert.ok(turnsOf(writers.posts, posts(10, '日本語'.repeat(10)), 100) < 6);
});

test.run();
