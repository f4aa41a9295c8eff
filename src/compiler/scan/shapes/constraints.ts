import type { Format } from '../../../constraints/formats.js';
import type { NumberShape, Shape } from '../../manifest/shape.js';
import type { Tag, TagName } from './tags.js';

type Constraint = Exclude<TagName, 'default'>;

const TEXT = { kinds: ['string'], noun: 'a string' };
const LIST = { kinds: ['array', 'tuple'], noun: 'an array' };
const NUMBER = { kinds: ['number', 'integer', 'bigint'], noun: 'a number' };

/** What each tag can constrain. */
export const TARGETS: Record<Constraint, { readonly kinds: readonly string[]; readonly noun: string }> = {
  minLength: TEXT,
  maxLength: TEXT,
  pattern: TEXT,
  format: TEXT,
  minItems: LIST,
  maxItems: LIST,
  minimum: NUMBER,
  maximum: NUMBER,
  exclusiveMinimum: NUMBER,
  exclusiveMaximum: NUMBER,
};

/** Whether a tag can constrain a shape. */
export function fits({ name, value }: Tag, shape: Shape): boolean {
  if (shape.kind === 'date') return name === 'format' && (value === 'date' || value === 'date-time');
  return name !== 'default' && TARGETS[name].kinds.includes(shape.kind);
}

/** Adds a tag that `fits`. Of two limits of one name, the tighter holds. */
export function constrain(shape: Shape, { name, value }: Tag): Shape {
  if (name === 'format') return { ...shape, format: value as Format } as Shape;
  if (name === 'pattern' && shape.kind === 'string') {
    return { ...shape, patterns: [...new Set(shape.patterns).add(value as string)] };
  }
  const earlier = (shape as Partial<Record<TagName, number>>)[name] ?? (value as number);
  const tighter = /^min|Minimum$/.test(name) ? Math.max : Math.min;
  return { ...shape, [name]: tighter(earlier, value as number) };
}

/** Whether no value can meet the tags that made a shape. */
export function isContradictory(shape: Shape, tags: readonly Tag[]): boolean {
  if (new Set(tags.filter((tag) => tag.name === 'format').map((tag) => tag.value)).size > 1) return true;
  switch (shape.kind) {
    case 'string':
      return (shape.minLength ?? 0) > (shape.maxLength ?? Infinity);
    case 'array':
    case 'tuple':
      return (shape.minItems ?? 0) > (shape.maxItems ?? Infinity);
    case 'number':
    case 'integer':
    case 'bigint':
      return isEmptyRange(shape);
    default:
      return false;
  }
}

function isEmptyRange(shape: NumberShape): boolean {
  const { minimum = -Infinity, maximum = Infinity } = shape;
  const { exclusiveMinimum: above = -Infinity, exclusiveMaximum: below = Infinity } = shape;
  if (shape.kind === 'number')
    return minimum > maximum || minimum >= below || above >= Math.min(maximum, below);
  const least = Math.max(Math.ceil(minimum), Math.floor(above) + 1);
  return least > Math.min(Math.floor(maximum), Math.ceil(below) - 1);
}
