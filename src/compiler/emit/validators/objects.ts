import {
  alternativesOf,
  type IndexSignature,
  type ObjectShape,
  type Property,
  type Shape,
} from '../../manifest/shape.js';
import { indent, literal, Names, propertyAccess, propertyKey } from '../code.js';
import type { CheckWriter } from './check-writer.js';
import { shortcutFor } from './shortcuts.js';
import type { ValidatorFile } from './validator-file.js';
import { mismatch, nounFor } from './wording.js';

/** A property with the variable that holds what was sent for it. Reading it only once is measurably faster. */
interface Field extends Property {
  readonly local: string;
}

/** The body of the check for an object. The output has its keys in the order of their declaration. */
export function writeObject(writer: CheckWriter, shape: ObjectShape, hint: string): string[] {
  // Nothing at the top of the file starts with a dollar sign, so no variable can hide it.
  const locals = new Names();
  const fields = shape.properties.map((property) => ({
    ...property,
    local: locals.claim(`$${property.name}`),
  }));
  const firstOptional = fields.findIndex(mayBeLeftOut);
  const leading = firstOptional === -1 ? fields : fields.slice(0, firstOptional);
  const members = leading.map((field) => `${propertyKey(field.name)}: ${checkOf(writer, field, hint)},`);
  const declaration = `const output: ${writer.file.use('Fields')} = {`;
  return [
    'const input = run.fields(value);',
    `if (input === undefined) return ${mismatch(nounFor(shape))};`,
    ...fields.map(({ local, name }) => `const ${local} = ${fieldOf(writer.file, name)};`),
    'const mark = run.failureCount;',
    ...(members.length > 0 ? [declaration, ...indent(members), '};'] : [`${declaration}};`]),
    ...fields.slice(leading.length).map((field) => writeAssignment(writer, field, hint)),
    ...writeIndexes(writer, shape, hint),
    'return run.leave(mark, key, output);',
  ];
}

/** An expression for what `input` has of its own under a key. */
export function fieldOf(file: ValidatorFile, name: string): string {
  return name in Object.prototype
    ? `${file.use('ownField')}(input, ${literal(name)})`
    : propertyAccess('input', name);
}

/** Whether a form's empty field is a value of a shape, rather than a way to give none. */
export function takesEmptyText({ definitions }: CheckWriter, shape: Shape): boolean {
  return alternativesOf(shape, definitions).some(
    (each) =>
      each.kind === 'string' || each.kind === 'unknown' || (each.kind === 'literal' && each.value === ''),
  );
}

function mayBeLeftOut(property: Property): boolean {
  return property.optional && property.default === undefined;
}

function writeAssignment(writer: CheckWriter, field: Field, hint: string): string {
  const { name, local } = field;
  const checked = checkOf(writer, field, hint);
  const assignment =
    name in Object.prototype
      ? `${writer.file.use('setField')}(output, ${literal(name)}, ${checked});`
      : `${propertyAccess('output', name)} = ${checked};`;
  if (!mayBeLeftOut(field)) return assignment;
  return `if (${isBlankAbsent(writer, field) ? `!run.isMissing(${local})` : `${local} !== undefined`}) ${assignment}`;
}

function checkOf(writer: CheckWriter, field: Field, hint: string): string {
  const { name, shape, local, default: fallback } = field;
  const isMissing = isBlankAbsent(writer, field) ? `run.isMissing(${local})` : `${local} === undefined`;
  const value = fallback === undefined ? local : `${isMissing} ? ${literal(fallback)} : ${local}`;
  const call = `${writer.checkFor(shape, innerHint(hint, name))}(${value}, ${literal(name)}, run)`;
  const shortcut = shortcutFor(shape, local);
  return shortcut ? `${shortcut} ? ${local} : ${call}` : call;
}

/** An empty field clears a nullable property, and otherwise counts as absent unless the property takes text. */
function isBlankAbsent(writer: CheckWriter, { shape }: Property): boolean {
  const isNullable = alternativesOf(shape, writer.definitions).some(({ kind }) => kind === 'null');
  return !isNullable && !takesEmptyText(writer, shape);
}

function writeIndexes(writer: CheckWriter, { properties, indexes }: ObjectShape, hint: string): string[] {
  if (indexes.length === 0) return [];
  const declared = literal(properties.map(({ name }) => name));
  const skip =
    properties.length > 0
      ? [`if (${writer.file.constant(`${hint} keys`, `new Set(${declared})`)}.has(name)) continue;`]
      : [];
  // Past the signature that takes any key, no other can be reached.
  const reachable = indexes.slice(0, indexes.findIndex(({ keys }) => !keys) + 1 || undefined);
  const entries = reachable.map(
    (each, position) => (position > 0 ? 'else ' : '') + writeEntry(writer, each, hint),
  );
  return [
    'for (const name of Object.keys(input)) {',
    ...indent(['if (run.isFull) break;', ...skip, ...entries]),
    '}',
  ];
}

function writeEntry(writer: CheckWriter, { keys, value }: IndexSignature, hint: string): string {
  const { file } = writer;
  const entry = `${file.use('setField')}(output, name, ${writer.checkFor(value, `${hint} entry`)}(input[name], name, run));`;
  if (!keys) return entry;
  return `if (${file.use('fitsTemplate')}(name, ${file.constant(`${hint} key template`, literal(keys), 'Template')})) ${entry}`;
}

/** Names stay short however deep the type is. */
function innerHint(hint: string, name: string): string {
  return [...hint.split(' ').slice(-2), name].join(' ');
}
