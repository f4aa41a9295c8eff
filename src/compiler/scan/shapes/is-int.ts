import { ts } from 'ts-morph';

/** Whether a type is Helix's `Int`, under any alias. It is known by its brand. */
export function isInt(type: ts.Type): boolean {
  return (
    type.isIntersection() &&
    type.types.some((part) => part.flags & ts.TypeFlags.Number) &&
    type.getProperty('__helixInt') !== undefined
  );
}
