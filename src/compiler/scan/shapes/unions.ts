import { compareText } from '../../manifest/shape-graph.js';
import type { Shape } from '../../manifest/shape.js';

/** The union of shapes, in an order that owes nothing to how it was written or to what the checker met first. */
export function unionOf(shapes: readonly Shape[]): Shape {
  const flat = shapes.flatMap((shape) => (shape.kind === 'union' ? shape.members : [shape]));
  if (flat.some(({ kind }) => kind === 'unknown')) return { kind: 'unknown' };
  const possible = joinBooleans(flat).filter(({ kind }) => kind !== 'never');
  const distinct = new Map(possible.map((shape) => [JSON.stringify(shape), shape]));
  const members = [...distinct]
    .sort(([textA, a], [textB, b]) => rank(a) - rank(b) || compareNumbers(a, b) || compareText(textA, textB))
    .map(([, shape]) => shape);
  return members.length > 1 ? { kind: 'union', members } : (members[0] ?? { kind: 'never' });
}

function joinBooleans(shapes: readonly Shape[]): readonly Shape[] {
  const has = (value: boolean): boolean =>
    shapes.some((shape) => shape.kind === 'boolean' || (shape.kind === 'literal' && shape.value === value));
  if (!has(true) || !has(false)) return shapes;
  const others = shapes.filter((shape) => shape.kind !== 'literal' || typeof shape.value !== 'boolean');
  return [...others, { kind: 'boolean' }];
}

function rank(shape: Shape): number {
  if (shape.kind === 'literal') return typeof shape.value === 'number' ? 0 : 1;
  return shape.kind === 'null' ? 3 : 2;
}

function compareNumbers(a: Shape, b: Shape): number {
  return a.kind === 'literal' && b.kind === 'literal' && rank(a) === 0
    ? Number(a.value) - Number(b.value)
    : 0;
}
