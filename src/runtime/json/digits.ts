// Each function writes at `at`, where the caller has made room, and returns the position after its last byte.

const ZERO = 0x30;
const MINUS = 0x2d;
const POINT = 0x2e;
const GROUP = 10_000;

/** The four digits of a number below 10,000, as a little-endian word. It divides by multiplying, two at a time. */
export function fourDigits(value: number): number {
  const hundreds = (value * 5243) >> 19;
  const pairs = hundreds | ((value - hundreds * 100) << 16);
  const tens = ((pairs * 103) >> 10) & 0x000f000f;
  return tens | ((pairs - tens * 10) << 8) | 0x30303030;
}

/** Writes a number as JSON, in at most 25 bytes. */
export function putNumber(view: DataView, at: number, value: number): number {
  const whole = value | 0;
  return whole === value && whole >>> 0 < GROUP ? putGroup(view, at, whole) : putOther(view, at, value);
}

function putGroup(view: DataView, at: number, value: number): number {
  const count = value < 100 ? (value < 10 ? 1 : 2) : value < 1000 ? 3 : 4;
  view.setInt32(at, fourDigits(value) >> (32 - 8 * count), true);
  return at + count;
}

function putWhole(view: DataView, at: number, value: number): number {
  if (value < GROUP) return putGroup(view, at, value | 0);
  const higher = Math.floor(value / GROUP);
  const end = putWhole(view, at, higher);
  view.setInt32(end, fourDigits((value - higher * GROUP) | 0), true);
  return end + 4;
}

function putOther(view: DataView, start: number, signed: number): number {
  if (!Number.isFinite(signed)) return putAscii(view, start, 'null');
  let at = start;
  if (signed < 0) view.setUint8(at++, MINUS);
  const value = Math.abs(signed);
  const whole = Math.floor(value);
  if (whole === value && value < 1e15) return putWhole(view, at, value);
  // No two decimals of up to 15 digits are the same double, so one that gives this double is its shortest form.
  const scaled = Math.round(value * GROUP);
  if (value >= 1e11 || scaled / GROUP !== value) return putAscii(view, at, String(value));
  at = putWhole(view, at, whole);
  view.setUint8(at, POINT);
  view.setInt32(at + 1, fourDigits((scaled - whole * GROUP) | 0), true);
  at += 5;
  while (view.getUint8(at - 1) === ZERO) at--;
  return at;
}

/** Writes text that is known to be ASCII. */
export function putAscii(view: DataView, at: number, text: string): number {
  for (let index = 0; index < text.length; index++) view.setUint8(at + index, text.charCodeAt(index));
  return at + text.length;
}
