const BOOLEANS = new Map([
  ...['true', '1', 'on', 'yes'].map((text) => [text, true] as const),
  ...['false', '0', 'off', 'no'].map((text) => [text, false] as const),
]);

/** A boolean, in any of the ways that forms send one. */
export function parseBoolean(value: unknown): boolean | undefined {
  if (typeof value === 'string') return BOOLEANS.get(value.toLowerCase());
  // A ticked checkbox comes after the hidden field that stands in for it when it is not ticked.
  const isTicked =
    Array.isArray(value) && value.length === 2 && parseBoolean(value[0]) === false && parseBoolean(value[1]);
  return isTicked || undefined;
}
