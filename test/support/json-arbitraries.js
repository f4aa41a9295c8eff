// Random shapes, and random values that fit them or do not.
import fc from 'fast-check';

const ODD_NAMES = [
  '__proto__',
  'constructor',
  '',
  '0',
  '12',
  'é',
  'a"b',
  "it's\n\\",
  '\ud800',
  '\u007f',
  '*/',
];
const LONG_NAMES = ['a_name_of_more_than_sixteen_bytes', 'n'.repeat(60), 'n'.repeat(61)];
const names = fc.constantFrom('id', 'name', 'email', 'a', ...ODD_NAMES, ...LONG_NAMES);

const units = fc.constantFrom(...'ab "\\\n\u0000\u001f\u007f\u0080é\u0122日\u2028😀', '\ud800', '\udc00');

export const texts = fc.oneof(
  fc.string(),
  fc.string({ unit: units }),
  fc.string({ unit: 'binary' }),
  fc.tuple(fc.string(), units, fc.nat(200)).map(([text, unit, times]) => text.repeat(times) + unit),
);

export const numbers = fc.oneof(
  fc.integer({ min: -20_000, max: 20_000 }),
  fc.integer(),
  fc.maxSafeInteger(),
  fc.double(),
  fc
    .tuple(fc.maxSafeInteger(), fc.nat(16), fc.nat(7))
    .map(([n, cut, places]) => Math.trunc(n / 10 ** cut) / 10 ** places),
  fc.constantFrom(-0, NaN, Infinity, -Infinity, 1e21, 1e-7, 1e15, 1e15 - 1, 2 ** 31, 0.1 + 0.2, 0.99999),
);

class Keyed {
  id = 1;
  toJSON(key) {
    return { key, type: typeof key };
  }
}

const oddities = fc.constantFrom(
  new Keyed(),
  { toJSON: () => undefined },
  { toJSON: () => new Keyed() },
  { toJSON: 'not a function', id: 2 },
  Object.assign([1], { toJSON: (key) => `list at ${key}` }),
  Object.assign(() => {}, { toJSON: (key) => `function at ${key}` }),
  Object.assign(new Date(0), { toISOString: () => 'overridden' }),
  Object.assign(new Number(3), { id: 4 }),
  Object.create({ id: 'inherited' }),
  Object.defineProperty({}, 'id', { value: 'hidden' }),
  new Proxy({ id: 5 }, {}),
  new Proxy([6], {}),
  Buffer.from('ab'),
  new Error('no'),
  () => {},
  Symbol('s'),
);

export const anything = fc.oneof(
  oddities,
  fc.anything({
    maxDepth: 2,
    maxKeys: 3,
    key: names,
    withBoxedValues: true,
    withDate: true,
    withMap: true,
    withNullPrototype: true,
    withSparseArray: true,
    withTypedArray: true,
  }),
);

const SCALARS = {
  string: texts,
  number: numbers,
  boolean: fc.boolean(),
  null: fc.constant(null),
  date: fc.date(),
  unknown: fc.jsonValue({ maxDepth: 1 }),
};

export const { shapes } = fc.letrec((tie) => {
  const inner = tie('shapes');
  const property = fc.record({ name: names, shape: inner, optional: fc.boolean() });
  const object = fc.record({
    kind: fc.constant('object'),
    properties: fc.uniqueArray(property, { selector: ({ name }) => name, maxLength: 6 }),
    indexes: fc.array(fc.record({ value: inner }), { maxLength: 1 }),
  });
  return {
    shapes: fc.oneof(
      { maxDepth: 3, depthSize: 'xlarge' },
      fc.record({ kind: fc.constantFrom(...Object.keys(SCALARS)) }),
      { arbitrary: object, weight: 3 },
      fc.record({ kind: fc.constant('array'), items: inner }),
      fc.tuple(inner, inner).map((leading) => ({ kind: 'tuple', leading, trailing: [], minItems: 2 })),
      fc.tuple(inner, inner).map((members) => ({ kind: 'union', members })),
    ),
  };
});

/** Values of a shape. With `wrong`, any part may be one of those instead, and keys are mixed up. */
export function valuesOf(shape, wrong) {
  const fitting = SCALARS[shape.kind] ?? compoundValues(shape, wrong);
  return wrong ? fc.oneof({ arbitrary: fitting, weight: 6 }, wrong) : fitting;
}

function compoundValues(shape, wrong) {
  const inside = (part) => valuesOf(part, wrong);
  if (shape.kind === 'array') return fc.array(inside(shape.items), { maxLength: 4 });
  if (shape.kind === 'tuple') return fc.tuple(...shape.leading.map(inside));
  if (shape.kind === 'union') return fc.oneof(...shape.members.map(inside));
  const declared = shape.properties.map(({ name, shape, optional }) =>
    fc.tuple(fc.constant(name), optional ? fc.option(inside(shape), { nil: undefined }) : inside(shape)),
  );
  const extra = [...shape.indexes.map(({ value }) => inside(value)), ...(wrong ? [wrong] : [])];
  const entries = fc.tuple(...declared, ...extra.map((values) => fc.tuple(names, values)));
  return (wrong ? entries.chain((all) => fc.shuffledSubarray(all)) : entries).map(Object.fromEntries);
}
