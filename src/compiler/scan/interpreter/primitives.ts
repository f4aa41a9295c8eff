import { arrayOf, constant, fromText, native, UNKNOWN, type Primitive, type Value } from './values.js';

/** Methods of strings and numbers that take and give only primitives, patterns or lists of primitives. */
const METHODS = new Set(
  `at charAt concat endsWith includes indexOf lastIndexOf padEnd padStart repeat replace replaceAll slice split
  startsWith substring toFixed toLowerCase toString toUpperCase trim trimEnd trimStart`.split(/\s+/),
);

/** A method of a string or a number, if it can be followed. */
export function primitiveMethod(self: Primitive, key: string): Value | undefined {
  const method: unknown = self == null || !METHODS.has(key) ? undefined : Reflect.get(Object(self), key);
  return typeof method === 'function' ? pure(method.bind(self) as () => Primitive) : undefined;
}

/** A function of the standard library without effects, which is really called when all its arguments are known. */
export function pure(run: (...args: never[]) => Primitive | string[]): Value {
  return native((args) => {
    if (!args.every((arg) => arg.kind === 'constant' || regexOf(arg))) return UNKNOWN;
    const values = args.map((arg) => (arg.kind === 'constant' ? arg.value : regexOf(arg)));
    try {
      const result = run(...(values as never[]));
      if (Array.isArray(result)) return arrayOf(result.map(constant));
      return typeof result === 'string' ? fromText(result) : constant(result);
    } catch {
      // The app's own boot will throw, and say why.
      return UNKNOWN;
    }
  });
}

/** The value of a literal such as `/\d+/g`. */
export function regexLiteral(text: string): Value {
  const end = text.lastIndexOf('/');
  try {
    const regex = new RegExp(text.slice(1, end), text.slice(end + 1));
    return { kind: 'object', regex, members: new Map([['source', constant(regex.source)]]), open: true };
  } catch {
    return UNKNOWN;
  }
}

function regexOf(value: Value): RegExp | undefined {
  return value.kind === 'object' ? value.regex : undefined;
}
