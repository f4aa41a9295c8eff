/** Makes a pure function skip its work while the plain data that `keyOf` picks from its input stays the same. */
export function reusingLast<I, O>(compute: (input: I) => O, keyOf: (input: I) => unknown): (input: I) => O {
  let last: { key: unknown; output: O } | undefined;
  return (input) => {
    const key = keyOf(input);
    last = { key, output: last && isSame(last.key, key) ? last.output : compute(input) };
    return last.output;
  };
}

/** Unlike in Node's deep comparison, the order of keys counts, as it does in generated code. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, index) => isSame(item, b[index]));
  if (!isRecord(a) || !isRecord(b)) return false;
  const keys = Object.keys(a);
  return isSame(keys, Object.keys(b)) && keys.every((key) => isSame(a[key], b[key]));
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype;
}
