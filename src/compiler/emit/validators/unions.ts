import { alternativesOf, resolveShape, type Shape, type UnionShape } from '../../manifest/shape.js';
import { indent, literal } from '../code.js';
import type { CheckWriter } from './check-writer.js';
import { findDiscriminant } from './discriminants.js';
import { fieldOf, takesEmptyText } from './objects.js';
import { choiceAmong, writeChoices } from './scalars.js';
import { shortcutFor } from './shortcuts.js';
import { mismatch, nounFor, nounForChoices } from './wording.js';

/** Where text converts equally well to several kinds, the earliest wins: `1` is a number before it is `true`. */
const PRECEDENCE: readonly Shape['kind'][] = ['string', 'integer', 'number', 'bigint', 'boolean', 'date'];

/** The body of the check for a union. Branches are only tried in turn where no simple test tells them apart. */
export function writeUnion(writer: CheckWriter, shape: UnionShape, hint: string): string[] {
  const alternatives = alternativesOf(shape, writer.definitions);
  const members = alternatives.filter(({ kind }) => kind !== 'null');
  if (members.length === alternatives.length) return writeMembers(writer, members, hint);
  const blank = takesEmptyText(writer, shape) ? '' : ' || run.isBlank(value)';
  return [`if (value === null${blank}) return null;`, ...writeMembers(writer, members, hint)];
}

function writeMembers(writer: CheckWriter, members: readonly Shape[], hint: string): string[] {
  const resolved = (member: Shape): Shape => resolveShape(member, writer.definitions);
  const values = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
  if (values.length === members.length) return writeChoices(writer.file, values, hint);
  if (members.length === 1) return [tryEach(writer, checksFor(writer, members, hint), '')];

  const noun = nounFor(...members.map(resolved));
  const objects = members.filter((member) => resolved(member).kind === 'object');
  const others = members
    .filter((member) => member.kind !== 'literal' && !objects.includes(member))
    .sort((a, b) => rank(a) - rank(b));
  const checks = checksFor(writer, others, hint);
  if (values.length > 0)
    checks.unshift(writer.file.check(`${hint} choice`, writeChoices(writer.file, values, hint)));
  const shortcuts = others.flatMap((member) => shortcutFor(member, 'value') ?? []);
  const lists = others.filter((member) => /array|tuple/.test(resolved(member).kind));
  return [
    ...(shortcuts.length > 0 ? [`if (${shortcuts.join(' || ')}) return value;`] : []),
    ...(lists.length === 1
      ? [`if (Array.isArray(value)) ${tryEach(writer, checksFor(writer, lists, hint), noun)}`]
      : []),
    ...writeObjects(writer, objects, hint),
    checks.length > 0 ? anyOf(writer, checks, noun) : `return ${mismatch(noun)};`,
  ];
}

function writeObjects(writer: CheckWriter, objects: readonly Shape[], hint: string): string[] {
  if (objects.length === 0) return [];
  const lines = writeDispatch(writer, objects, hint);
  if (lines.length === 1) return [`if (run.fields(value) !== undefined) ${lines.join()}`];
  return ['const input = run.fields(value);', 'if (input !== undefined) {', ...indent(lines), '}'];
}

/** Chooses among objects by the properties that tell them apart, for as long as there are any. */
function writeDispatch(writer: CheckWriter, objects: readonly Shape[], hint: string): string[] {
  const discriminant = findDiscriminant(objects, writer.definitions);
  if (!discriminant) return [tryEach(writer, checksFor(writer, objects, hint), 'an object')];
  const { name, branches } = discriminant;
  const values = [...branches.keys()];
  const field = fieldOf(writer.file, name);
  const isText = values.every((value) => typeof value === 'string');
  const cases = [...branches].flatMap(([value, members]) => [
    `case ${literal(value)}:`,
    ...indent(writeDispatch(writer, members, `${hint} ${String(value)}`)),
  ]);
  const refusal = `run.mismatch(${field}, ${literal(name)}, ${literal(nounForChoices(values))})`;
  return [
    `switch (${isText ? field : choiceAmong(writer.file, values, field, `${hint} ${name}`)}) {`,
    ...indent([...cases, 'default:', `  return run.leave(run.failureCount, key, ${refusal});`]),
    '}',
  ];
}

function checksFor(writer: CheckWriter, members: readonly Shape[], hint: string): string[] {
  return members.map((member) => writer.checkFor(member, hint));
}

function tryEach(writer: CheckWriter, checks: readonly string[], noun: string): string {
  return checks.length === 1 ? `return ${checks.join()}(value, key, run);` : anyOf(writer, checks, noun);
}

function anyOf({ file }: CheckWriter, checks: readonly string[], noun: string): string {
  return `return ${file.use('anyOf')}([${checks.join(', ')}], ${literal(noun)}, value, key, run);`;
}

function rank({ kind }: Shape): number {
  return PRECEDENCE.includes(kind) ? PRECEDENCE.indexOf(kind) : PRECEDENCE.length;
}
