/** A property's name, or an item's index. */
export type JsonKey = string | number;

/** The JSON of a whole value, in which `undefined` is `null`. */
export function stringify(value: unknown, indent?: number): string {
  return JSON.stringify(value, undefined, indent) ?? withoutJson(value);
}

/** What stands for a whole value that has no JSON. */
export function withoutJson(value: unknown): string {
  if (value === undefined) return 'null';
  throw new TypeError(`This ${typeof value} has no JSON form, so it cannot be sent as JSON.`);
}

/** The JSON of a value that stands under `key` in another, or nothing if it is left out. */
export function stringifyPart(value: unknown, key: JsonKey): string | undefined {
  const toJSON = (value as { toJSON?: unknown } | null | undefined)?.toJSON;
  const asksForIt = typeof value === 'object' || typeof value === 'function' || typeof value === 'bigint';
  if (typeof toJSON !== 'function' || !asksForIt) return JSON.stringify(value);
  // Left to itself, `JSON.stringify` would pass the empty key of a whole value.
  return JSON.stringify({ toJSON: (): unknown => toJSON.call(value, String(key)) });
}

/** The error that `JSON.stringify(whole)` gives, for one that a part gave. That of a cycle tells its path. */
export function errorOfWhole(error: unknown, whole: unknown): unknown {
  if (!(error instanceof TypeError) || !error.message.startsWith('Converting circular structure'))
    return error;
  try {
    JSON.stringify(whole);
    return error;
  } catch (own) {
    return own;
  }
}
