/** Turns the text of a route parameter into a value. */
export interface Converter<T> {
  /** Completes "must be ...". */
  readonly expected: string;
  /** Gives `undefined` for text that is no such value. */
  readonly convert: (text: string) => T | undefined;
}

// `Number` and `BigInt` alone would also take blanks, empty text, hexadecimal and `Infinity`.
const INTEGER = /^-?\d+$/;
const DECIMAL = /^-?\d+(?:\.\d+)?(?:e[+-]?\d+)?$/i;

/** Past the safe range, neighbouring identifiers would turn into one and the same number. */
function toSafeNumber(text: string): number | undefined {
  const value = Number(text);
  if (value === 0) return 0;
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? value : undefined;
}

/** Most numbers in paths are a few digits, which a loop reads faster than a pattern and `Number` do. */
function fromFewDigits(text: string): number | undefined {
  if (text.length === 0 || text.length > 9) return undefined;
  let value = 0;
  for (let index = 0; index < text.length; index++) {
    const digit = text.charCodeAt(index) - 0x30;
    if (digit < 0 || digit > 9) return undefined;
    value = value * 10 + digit;
  }
  return value;
}

/** Takes any text as it is. */
export const asString: Converter<string> = { expected: 'text', convert: (text) => text };

/** Takes a decimal number. */
export const asNumber: Converter<number> = {
  expected: 'a number',
  convert: (text) => fromFewDigits(text) ?? (DECIMAL.test(text) ? toSafeNumber(text) : undefined),
};

/** Takes a whole number that a `number` holds exactly. */
export const asInt: Converter<number> = {
  expected: 'an integer',
  convert: (text) => fromFewDigits(text) ?? (INTEGER.test(text) ? toSafeNumber(text) : undefined),
};

/** Takes a whole number of any size. */
export const asBigint: Converter<bigint> = {
  expected: 'an integer',
  convert: (text) => (INTEGER.test(text) ? BigInt(text) : undefined),
};

/** Takes `true`, `false`, `1` and `0`. */
export const asBoolean: Converter<boolean> = {
  expected: 'true or false',
  convert(text) {
    if (text === 'true' || text === '1') return true;
    return text === 'false' || text === '0' ? false : undefined;
  },
};

/** Takes the text of one of the given values. */
export function oneOf<const T extends string | number | boolean>(choices: readonly T[]): Converter<T> {
  const byText = new Map(choices.map((choice) => [String(choice), choice]));
  const list = [...byText.keys()].join(', ');
  return { expected: byText.size === 1 ? list : `one of ${list}`, convert: (text) => byText.get(text) };
}

/** Takes what `first` does, or else what `second` does. */
export function either<A, B>(first: Converter<A>, second: Converter<B>): Converter<A | B> {
  return {
    expected: first.expected === second.expected ? first.expected : `${first.expected} or ${second.expected}`,
    convert: (text) => first.convert(text) ?? second.convert(text),
  };
}
