import { childrenOf, type DescribedType, type Shape } from './shape.js';

type Definitions = DescribedType['definitions'];

/** The keys of the definitions that a shape leads to, however indirectly, in the order they are met. */
export function reachableKeys(shape: Shape, definitions: Definitions): Set<string> {
  const keys = new Set<string>();
  const collect = (each: Shape): void => {
    if (each.kind === 'ref') keys.add(each.key);
    childrenOf(each).forEach(collect);
  };
  collect(shape);
  // A set's iterator also visits what is added on the way.
  for (const key of keys) if (definitions[key]) collect(definitions[key]);
  return keys;
}

/** A text that is equal for two shapes, of any described types, only if they mean the same. */
export function fingerprint(shape: Shape, definitions: Definitions): string {
  return JSON.stringify([shape, ...[...reachableKeys(shape, definitions)].map((key) => definitions[key])]);
}

/** Orders texts by code unit, which is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
