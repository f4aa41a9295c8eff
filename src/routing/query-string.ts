/** As deep as a request's query may nest. It also stops an object that holds itself. */
const MAX_DEPTH = 32;

/** Writes entries as a query with its `?`, or as nothing if all are null or undefined. */
export function queryString(entries: readonly (readonly [string, unknown])[]): string {
  const query = new URLSearchParams(entries.flatMap(([key, value]) => fieldsOf(key, value, 0))).toString();
  return query === '' ? '' : `?${query.replaceAll('+', '%20')}`;
}

/** The text of a single value, or undefined for what has none. A date gives its ISO form. */
export function scalarText(value: unknown): string | undefined {
  const plain = hasToJson(value) ? value.toJSON() : value;
  return ['string', 'number', 'bigint', 'boolean'].includes(typeof plain) ? String(plain) : undefined;
}

function hasToJson(value: unknown): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown } | null | undefined)?.toJSON === 'function';
}

function fieldsOf(key: string, value: unknown, depth: number): [string, string][] {
  if (value == null) return [];
  const text = scalarText(value);
  if (text !== undefined) return [[key, text]];
  if (typeof value !== 'object') throw new TypeError(`The query value "${key}" is a ${typeof value}.`);
  if (depth === MAX_DEPTH)
    throw new TypeError(`The query value "${key}" nests deeper than ${MAX_DEPTH} levels.`);

  const inner =
    value instanceof Set ? [...value] : value instanceof Map ? (Object.fromEntries(value) as object) : value;
  // The fields of an object in an array stay together only if they share an index.
  const isFlatList =
    Array.isArray(inner) && inner.every((item) => item == null || scalarText(item) !== undefined);
  return Object.entries(inner).flatMap(([name, item]) =>
    fieldsOf(`${key}[${isFlatList ? '' : name}]`, item, depth + 1),
  );
}
