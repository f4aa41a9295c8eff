import type { Template } from '../../../constraints/template.js';
import type { LiteralShape, Shape } from '../../manifest/shape.js';
import { literal } from '../code.js';

const MOST_CHOICES_LISTED = 12;

const NOUNS: Partial<Record<Shape['kind'], string>> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  bigint: 'a whole number',
  boolean: 'true or false',
  null: 'null',
  date: 'a valid date, such as 2025-01-31 or 2025-01-31T09:30:00Z',
  file: 'an uploaded file',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
};

/** What an end user would call a value of any of the shapes, none of which is a reference or a union. */
export function nounFor(...shapes: readonly Shape[]): string {
  const values = shapes.flatMap((shape) => (shape.kind === 'literal' ? [shape.value] : []));
  const nouns = new Set(shapes.flatMap(({ kind }) => NOUNS[kind] ?? []));
  return [...(values.length > 0 ? [nounForChoices(values)] : []), ...nouns].join(' or ');
}

/** What an end user would call one of the values. */
export function nounForChoices(values: readonly LiteralShape['value'][]): string {
  if (values.length > MOST_CHOICES_LISTED) return 'one of the allowed values';
  const listed = values.map((value) => (value === '' ? 'empty' : String(value))).join(', ');
  return values.length > 1 ? `one of ${listed}` : listed;
}

/** A template as an end user might read it: `user_{number}`. */
export function showTemplate({ texts, holes }: Template): string {
  return texts
    .map((text, index) => text + (holes[index] ? `{${holes[index] === 'string' ? 'text' : 'number'}}` : ''))
    .join('');
}

/** `1 item`, `2 items`. */
export function countOf(count: number, unit: string): string {
  return `${count} ${unit}${count === 1 ? '' : 's'}`;
}

/** The statement that records a failure when `condition` holds. */
export function failIf(condition: string, predicate: string): string {
  return `if (${condition}) run.fail(key, ${literal(predicate)});`;
}

/** The expression that records a value of the wrong kind. */
export function mismatch(noun: string): string {
  return `run.mismatch(value, key, ${literal(noun)})`;
}
