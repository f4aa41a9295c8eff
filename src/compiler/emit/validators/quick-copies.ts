// A quick copy serves the common case of a flat object: parsed JSON that is valid just as it is. It reports nothing,
// and so is small enough for V8 to inline. Where it gives `undefined`, the check is called.
import { alternativesOf, resolveShape, type Property, type Shape } from '../../manifest/shape.js';
import { indent, literal, Names, propertyAccess, propertyKey } from '../code.js';
import type { CheckWriter } from './check-writer.js';
import { findDiscriminant } from './discriminants.js';
import { shortcutFor } from './shortcuts.js';

const OPENING = [
  "if (typeof value !== 'object' || value === null || Array.isArray(value)) return undefined;",
  'const input = value as Fields;',
];

/** A property, the variable that holds what was sent for it, and the test of that. */
interface Field extends Property {
  readonly local: string;
  readonly test: string;
}

/** The name of the quick copy for a flat object, or for a union of them that one property tells apart. */
export function quickCopyFor(writer: CheckWriter, shape: Shape, hint: string): string | undefined {
  const { file, definitions } = writer;
  const members = alternativesOf(shape, definitions);
  const body = members.length === 1 ? writeFlat(writer, members[0]!) : writeChoice(writer, members);
  if (!body) return undefined;
  return file.quickCopy(resolveShape(shape, definitions).title ?? hint, [...OPENING, ...body]);
}

function writeChoice(writer: CheckWriter, members: readonly Shape[]): string[] | undefined {
  const discriminant = findDiscriminant(members, writer.definitions);
  if (!discriminant) return undefined;
  const cases: string[] = [];
  for (const [value, [member, rival]] of discriminant.branches) {
    const body = rival ? undefined : writeFlat(writer, member!, discriminant.name, literal(value));
    if (!body) return undefined;
    cases.push(`case ${literal(value)}: {`, ...indent(body), '}');
  }
  const subject = propertyAccess('input', discriminant.name);
  return [`switch (${subject}) {`, ...indent([...cases, 'default:', '  return undefined;']), '}'];
}

/** The property `settled` is known to have the value `known`, which is code. */
function writeFlat(
  writer: CheckWriter,
  shape: Shape,
  settled?: string,
  known?: string,
): string[] | undefined {
  const fields = fieldsOf(resolveShape(shape, writer.definitions), settled);
  if (!fields) return undefined;
  const unsettled = fields.filter(({ name }) => name !== settled);
  const tests = unsettled.map(({ optional, local, test }) =>
    optional ? `${local} === undefined || ${test}` : test,
  );
  return [
    ...unsettled.map(({ local, name }) => `const ${local} = ${propertyAccess('input', name)};`),
    ...tests.map((test) => `if (!(${test})) return undefined;`),
    ...writeOutput(
      writer,
      fields.map((field) => (field.name === settled ? { ...field, local: known! } : field)),
    ),
  ];
}

function fieldsOf(shape: Shape, settled: string | undefined): Field[] | undefined {
  if (shape.kind !== 'object' || shape.properties.length === 0 || shape.indexes.length > 0) return undefined;
  const locals = new Names();
  const fields: Field[] = [];
  for (const property of shape.properties) {
    const local = locals.claim(`$${property.name}`);
    const test = property.name === settled ? 'true' : shortcutFor(property.shape, local);
    if (!test || property.default !== undefined || property.name in Object.prototype) return undefined;
    fields.push({ ...property, local, test });
  }
  return fields;
}

/** Keys go in the order of their declaration. An object is made fastest with all of them at once. */
function writeOutput({ file }: CheckWriter, fields: readonly Field[]): string[] {
  const objectOf = (members: readonly Field[]): string =>
    `{ ${members.map(({ name, local }) => `${propertyKey(name)}: ${local}`).join(', ')} }`;
  const optional = fields.filter((field) => field.optional);
  if (optional.length === 0) return [`return ${objectOf(fields)};`];
  const isComplete = optional.map(({ local }) => `${local} !== undefined`).join(' && ');
  const whole = `if (${isComplete}) return ${objectOf(fields)};`;
  if (optional.length === 1) return [whole, `return ${objectOf(fields.filter((field) => !field.optional))};`];
  const first = fields.indexOf(optional[0]!);
  return [
    whole,
    `const output: ${file.use('Fields')} = ${objectOf(fields.slice(0, first))};`,
    ...fields.slice(first).map(({ name, local, optional }) => {
      const assignment = `${propertyAccess('output', name)} = ${local};`;
      return optional ? `if (${local} !== undefined) ${assignment}` : assignment;
    }),
    'return output;',
  ];
}
