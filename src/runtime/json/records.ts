import { types } from 'node:util';

/** An object or a list, as a writer sees it before it knows what is inside. */
export type Members = Readonly<Record<string, unknown>>;

/** The last prototype that proved to be ordinary. A list mostly holds one class. */
let knownPrototype: unknown;

const isRawJson = (JSON as { isRawJSON?: (value: unknown) => boolean }).isRawJSON ?? (() => false);

/** Whether the JSON of an object that is not plain, and has no `toJSON`, is made of its own properties. */
export function isInstance(value: object): boolean {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === knownPrototype) return true;
  if (prototype === null) return !isRawJson(value);
  if (types.isBoxedPrimitive(value)) return false;
  if (![Number, String, Boolean, BigInt].some((box) => value instanceof box)) knownPrototype = prototype;
  return true;
}
