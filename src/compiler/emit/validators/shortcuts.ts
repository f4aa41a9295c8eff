import type { NumberShape, Shape } from '../../manifest/shape.js';
import { literal } from '../code.js';

const BOUNDS = [
  ['minimum', '>='],
  ['exclusiveMinimum', '>'],
  ['maximum', '<='],
  ['exclusiveMaximum', '<'],
] as const;

const ANNOTATIONS = ['kind', 'title', 'description'];

/** A test, cheaper than a call, that holds only if `subject` is valid for a shape just as it is. */
export function shortcutFor(shape: Shape, subject: string): string | undefined {
  switch (shape.kind) {
    case 'literal':
      return `${subject} === ${literal(shape.value)}`;
    case 'number':
      return withBounds(shape, subject, `Number.isFinite(${subject})`);
    case 'integer':
      return withBounds(shape, subject, `Number.isSafeInteger(${subject})`);
    case 'string':
    case 'boolean': {
      const hasConstraints = Object.keys(shape).some((key) => !ANNOTATIONS.includes(key));
      return hasConstraints ? undefined : `typeof ${subject} === '${shape.kind}'`;
    }
    default:
      return undefined;
  }
}

function withBounds(shape: NumberShape, subject: string, test: string): string {
  const bounds = BOUNDS.flatMap(([name, operator]) =>
    shape[name] === undefined ? [] : `${subject} ${operator} ${shape[name]}`,
  );
  return bounds.length === 0 ? test : [`typeof ${subject} === 'number'`, test, ...bounds].join(' && ');
}
