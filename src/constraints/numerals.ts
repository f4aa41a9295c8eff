const DECIMAL = /^-?(?:\d+(?:\.\d+)?|\.\d+)(?:e[+-]?\d+)?$/i;
// Converting digits to a bigint takes more than linear time, hence the bound.
const WHOLE = /^-?\d{1,1000}$/;

/** The finite number that decimal text stands for. Unlike `Number`, it refuses `''`, `' 1'` and `'0x1'`. */
export function parseDecimal(text: string): number | undefined {
  const number = DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : undefined;
}

/** The bigint that digits stand for, or a number small enough to have lost none. */
export function toBigInt(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'number') return Number.isSafeInteger(value) ? BigInt(value) : undefined;
  return typeof value === 'string' && WHOLE.test(value) ? BigInt(value) : undefined;
}
