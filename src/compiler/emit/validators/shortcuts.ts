import type { Shape } from '../../manifest/shape.js';
import { literal } from '../code.js';

const TESTS: Partial<Record<Shape['kind'], (subject: string) => string>> = {
  string: (subject) => `typeof ${subject} === 'string'`,
  boolean: (subject) => `typeof ${subject} === 'boolean'`,
  number: (subject) => `Number.isFinite(${subject})`,
  integer: (subject) => `Number.isSafeInteger(${subject})`,
};

/** A test, cheaper than a call, that holds only if `subject` is valid for a shape just as it is. */
export function shortcutFor(shape: Shape, subject: string): string | undefined {
  if (shape.kind === 'literal') return `${subject} === ${literal(shape.value)}`;
  const hasConstraints = Object.keys(shape).length > 1;
  return hasConstraints ? undefined : TESTS[shape.kind]?.(subject);
}
