import assert from 'node:assert/strict';
import { test } from 'uvu';
import { SharedSchemas } from '../../../dist/compiler/api/shared-schemas.js';
import { resolveShape } from '../../../dist/compiler/manifest/shape.js';
import { scanTypes } from '../../support/validators.js';

const DECLARATIONS = `
import type { Generated, Kysely, Selectable } from 'kysely';
import { z } from 'zod';
import type { Post as OtherPost } from './other.js';
type Status = 'live' | 'draft';
/** Something to read. */
interface Post {
  /**
   * What it is called.
   * Write to a@b.co for more.
   * @minLength 1
   */
  title: string;
  status?: Status;
  author: string;
}
interface Page<T> { items: T[] }
const tag = z.object({ z: z.string().optional(), a: z.number() });
type Tag = z.infer<typeof tag>;
interface PetTable { name: string; id: Generated<number>; born: Date }
declare const db: Kysely<{ pet: PetTable }>;
const pets = await db.selectFrom('pet').selectAll().execute();
class Money { toJSON() { return '1.00'; } }
class Account {
  id = 1;
  private hash = '';
  #secret = '';
  onSave = () => {};
  get label() { return this.#secret; }
  save() {}
}
interface Nest<T> { left: Nest<T[]>; right: Nest<[T]> }
type Doubling<T> = { value: T; next: Doubling<{ a: T; b: T }> | null };
interface Broken { /** @minLength x */ a: Missing }
`;
const OPTIONS = {
  files: { 'app/other.ts': 'export interface Post { id: number }' },
  packages: ['zod', 'kysely'],
};
const TYPES = {
  early: "['author', 'live', 'y', 2, { b: 1 }, Page<number>]",
  post: 'Post',
  posts: '{ mine: Page<Post>; theirs: OtherPost }',
  other: 'OtherPost',
  picked: "Omit<Post, 'status'>",
  keyed: "Record<'x' | 'y', 1>",
  union: "'y' | 'x' | 10 | 2 | Page<string> | Page<number> | { a: 1 } | { b: 1 } | null",
  tag: 'Tag',
  row: 'Selectable<PetTable>',
  selected: '(typeof pets)[number]',
  account: 'Account',
  sent: `{
    at: Date; price: Money; bytes: Buffer; error: Error; map: Map<string, 1>; settled: PromiseFulfilledResult<1>;
    list: (string | undefined)[]; maybe: string | (() => void); gone: undefined;
  }`,
  endless: '{ id: number; nest: Nest<string>; doubling: Doubling<1> }',
  broken: 'Broken',
};

const scan = scanTypes(TYPES, DECLARATIONS, OPTIONS);
const rootOf = ({ shape, definitions }) => resolveShape(shape, definitions);
const namesOf = (shape) => shape.properties.map(({ name }) => name);
const titlesOf = ({ definitions }) => Object.values(definitions).map(({ title }) => title);

function sentProperty(name) {
  const { shape, definitions } = scan.output('sent');
  const property = shape.properties.find((each) => each.name === name);
  return property && { ...property, shape: resolveShape(property.shape, definitions) };
}

test('names, descriptions and the order of properties are kept', () => {
  assert.deepEqual(rootOf(scan.input('post')), {
    kind: 'object',
    title: 'Post',
    description: 'Something to read.',
    properties: [
      {
        name: 'title',
        shape: { kind: 'string', minLength: 1 },
        optional: false,
        description: 'What it is called.\nWrite to a@b.co for more.',
      },
      { name: 'status', shape: { kind: 'ref', key: 'app/types.ts#Status' }, optional: true },
      { name: 'author', shape: { kind: 'string' }, optional: false },
    ],
    indexes: [],
  });
});

test('a generic is named with its arguments, and an inferred type after its alias', () => {
  assert.deepEqual(titlesOf(scan.input('posts')), ['Post', 'PagePost', 'Post', 'Status']);
  assert.deepEqual(titlesOf(scan.input('tag')), ['Tag']);
});

test('mapped types have their properties in the order of the declarations behind them', () => {
  assert.deepEqual(namesOf(rootOf(scan.input('picked'))), ['title', 'author']);
  assert.deepEqual(namesOf(rootOf(scan.output('row'))), ['name', 'id', 'born']);
  assert.deepEqual(namesOf(rootOf(scan.output('selected'))), ['name', 'id', 'born']);
});

test('a description is the same bytes whatever the checker met first', () => {
  const names = ['picked', 'keyed', 'union', 'posts', 'row'];
  const primed = scanTypes(TYPES, DECLARATIONS, OPTIONS);
  primed.input('early');
  const backwards = names.toReversed().map((name) => JSON.stringify(primed.input(name)));
  const fresh = scanTypes(TYPES, DECLARATIONS, OPTIONS);
  assert.deepEqual(
    names.map((name) => JSON.stringify(fresh.input(name))),
    backwards.toReversed(),
  );
});

test('components are shared, distinct and named alike in any order', () => {
  const types = ['posts', 'post', 'other'].map(scan.input);
  const components = new SharedSchemas(types, []);
  assert.deepEqual(Object.keys(components.all()).sort(), ['PagePost', 'Status', 'other.Post', 'types.Post']);
  assert.deepEqual(new SharedSchemas(types.toReversed(), []).all(), components.all());
  assert.deepEqual(components.schemaOf(types[0]).properties.theirs, components.schemaOf(types[2]));
  assert.notDeepEqual(components.schemaOf(types[1]), components.schemaOf(types[2]));
});

test('the output of a class is its own enumerable data', () => {
  assert.deepEqual(namesOf(rootOf(scan.output('account'))), ['id', 'hash']);
});

test('output honours toJSON, and marks a Date', () => {
  assert.equal(sentProperty('at').shape.kind, 'date');
  assert.equal(sentProperty('price').shape.kind, 'string');
  assert.deepEqual(namesOf(sentProperty('bytes').shape), ['type', 'data']);
});

test('output leaves out what JSON.stringify does', () => {
  assert.deepEqual(
    ['error', 'map', 'settled'].map((name) => namesOf(sentProperty(name).shape)),
    [[], [], ['status', 'value']],
  );
  assert.deepEqual(sentProperty('list').shape.items.members, [{ kind: 'string' }, { kind: 'null' }]);
  assert.deepEqual(sentProperty('maybe'), { name: 'maybe', shape: { kind: 'string' }, optional: true });
  assert.equal(sentProperty('gone'), undefined);
});

test('output that is unresolved or endless is unknown, and is never reported', () => {
  const kinds = (name) => rootOf(scan.output(name)).properties.map(({ shape }) => shape.kind);
  assert.deepEqual([kinds('endless'), kinds('broken')], [['number', 'unknown', 'unknown'], ['unknown']]);
  assert.deepEqual(scan.diagnostics, []);
});

test('null is still allowed in an app without strictNullChecks', () => {
  const files = { 'tsconfig.json': JSON.stringify({ compilerOptions: { strict: false } }) };
  const { shape } = scanTypes({ loose: '{ a: string | null }' }, '', { files }).input('loose');
  assert.deepEqual(shape.properties[0].shape.members, [{ kind: 'string' }, { kind: 'null' }]);
});

test.run();
