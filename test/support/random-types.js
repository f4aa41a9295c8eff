// Random types, each written three ways that share no code with the compiler: as TypeScript, as JSON Schema,
// and as values that are likely to be valid.
import fc from 'fast-check';

const KEYS = ['a', 'b', 'c', 'kind', 'first name'];
const TEXTS = [
  '',
  'a',
  'ab',
  'abc',
  'abcde',
  '😀',
  '😀😀😀',
  '1',
  'true',
  'ann@example.com',
  '2024-02-29',
  '2023-02-29',
];
const NUMBERS = [-1, 0, 0.5, 1, 2, 2.5, 3, 7];
const maybe = (...values) => fc.option(fc.constantFrom(...values), { nil: undefined, freq: 2 });
const defined = (object) =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined));

/** `spell(alias, isReversed)` gives the TypeScript. `alias(text, tags)` declares a type alias and gives its name. */
const plain = (text, schema, values) => ({ spell: () => text, schema, values });

function tagged(type, keywords) {
  const tags = defined(keywords);
  return {
    ...type,
    spell: (alias, isReversed) => alias(type.spell(alias, isReversed), tags),
    schema: { ...type.schema, ...tags },
  };
}

const text = fc
  .record({ minLength: maybe(1, 2), maxLength: maybe(2, 3, 20), pattern: maybe('^a', '^.{1,3}$') })
  .map((keywords) => tagged(plain('string', { type: 'string' }, fc.constantFrom(...TEXTS)), keywords));
const formatted = fc
  .constantFrom('email', 'date')
  .map((format) =>
    tagged(plain('string', { type: 'string' }, fc.constantFrom(...TEXTS.slice(-4))), { format }),
  );
const number = fc
  .tuple(
    fc.constantFrom(['number', 'number'], ['Int', 'integer']),
    fc.record({
      minimum: maybe(0, 1),
      exclusiveMinimum: maybe(0),
      maximum: maybe(2, 7),
      exclusiveMaximum: maybe(3),
    }),
  )
  .map(([[name, type], keywords]) => tagged(plain(name, { type }, fc.constantFrom(...NUMBERS)), keywords));
const constant = fc
  .constantFrom('a', 'ab', 1, 2, true, null)
  .map((value) => plain(JSON.stringify(value), { const: value }, fc.constant(value)));
const boolean = fc.constant(plain('boolean', { type: 'boolean' }, fc.boolean()));

function arrayOf([item, keywords]) {
  const spell = (...how) => `(${item.spell(...how)})[]`;
  const values = fc.array(item.values, { maxLength: 3 });
  return tagged({ spell, schema: { type: 'array', items: item.schema }, values }, keywords);
}

function tupleOf([first, second, rest]) {
  return {
    spell: (...how) =>
      `[${first.spell(...how)}, (${second.spell(...how)})?${rest ? `, ...(${rest.spell(...how)})[]` : ''}]`,
    schema: {
      type: 'array',
      prefixItems: [first.schema, second.schema],
      minItems: 1,
      items: rest?.schema ?? false,
    },
    values: fc
      .tuple(first.values, second.values, (rest ?? second).values, fc.nat(3))
      .map((all) => all.slice(0, all[3])),
  };
}

function recordOf(value) {
  return {
    spell: (...how) => `Record<string, ${value.spell(...how)}>`,
    schema: { type: 'object', additionalProperties: value.schema },
    values: fc.dictionary(fc.constantFrom(...KEYS), value.values, { maxKeys: 2, noNullPrototype: true }),
  };
}

function objectOf(fields) {
  const required = fields.filter(({ optional }) => !optional).map(({ key }) => key);
  const byKey = (part) => Object.fromEntries(fields.map(({ key, type }) => [key, type[part]]));
  const spellField = ({ key, optional, type }, how) =>
    `'${key}'${optional ? '?' : ''}: ${type.spell(...how)}`;
  return {
    spell: (...how) => `{ ${fields.map((field) => spellField(field, how)).join('; ')} }`,
    schema: { type: 'object', properties: byKey('schema'), required },
    values: fc.record(byKey('values'), { requiredKeys: required, noNullPrototype: true }),
  };
}

function unionOf(members) {
  const isObject = (value) => value?.constructor === Object;
  const any = fc.oneof(...members.map(({ values }) => values));
  return {
    spell: (alias, isReversed) =>
      (isReversed ? members.toReversed() : members)
        .map((member) => member.spell(alias, isReversed))
        .join(' | '),
    schema: { anyOf: members.map(({ schema }) => schema) },
    // Two objects in one may match several branches.
    values: fc.tuple(any, any).map(([a, b]) => (isObject(a) && isObject(b) ? { ...b, ...a } : a)),
  };
}

function typesOf(depth) {
  const scalar = fc.oneof(text, formatted, number, constant, boolean);
  if (depth === 0) return scalar;
  const inner = typesOf(depth - 1);
  const field = fc.record({ key: fc.constantFrom(...KEYS), optional: fc.boolean(), type: inner });
  const object = fc
    .uniqueArray(field, { minLength: 1, maxLength: 3, selector: ({ key }) => key })
    .map(objectOf);
  const variant = fc.tuple(constant, inner).map(([kind, type]) =>
    objectOf([
      { key: 'kind', type: kind },
      { key: 'a', type },
    ]),
  );
  const union = (member) => fc.array(member, { minLength: 2, maxLength: 3 }).map(unionOf);
  return fc.oneof(
    scalar,
    object,
    fc.tuple(inner, fc.record({ minItems: maybe(1), maxItems: maybe(1, 2) })).map(arrayOf),
    fc.tuple(inner, inner, fc.option(inner, { nil: undefined, freq: 2 })).map(tupleOf),
    inner.map(recordOf),
    union(inner),
    union(object),
    union(variant),
  );
}

/** Random types, up to three levels deep. */
export const randomTypes = typesOf(3);

/** Values for a type, of which about half have been damaged in one place. */
export function valuesFor({ values }) {
  const stray = fc.constantFrom(...TEXTS, ...NUMBERS, null, false, [], {}, [1], { a: 1 });
  return fc.oneof(
    values,
    fc.tuple(values, fc.array(fc.nat(), { maxLength: 4 }), stray).map((args) => damage(...args)),
  );
}

function damage(value, [turn, ...turns], stray) {
  if (turn === undefined || typeof value !== 'object' || value === null) return stray;
  const keys = Array.isArray(value) ? [...value.keys(), value.length] : [...Object.keys(value), 'b'];
  const key = keys[turn % keys.length];
  return Object.assign(structuredClone(value), { [key]: damage(value[key], turns, stray) });
}

/** The types as TypeScript by name, and the aliases that they need. */
export function spellAll(types, isReversed) {
  const aliases = [];
  const alias = (body, tags) => {
    const comment = Object.entries(tags).map(([name, value]) => ` * @${name} ${value}\n`);
    aliases.push(`/**\n${comment.join('')} */\ntype Alias${aliases.length} = ${body};`);
    return `Alias${aliases.length - 1}`;
  };
  const spelt = types.map((type, index) => [`type${index}`, type.spell(alias, isReversed)]);
  return [Object.fromEntries(spelt), aliases.join('\n')];
}
