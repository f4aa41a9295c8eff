import { arrayMethod, ITERATORS } from './array-methods.js';
import { call } from './calls.js';
import { itemsOf, spreadInto } from './literals.js';
import type { Machine } from './machine.js';
import { entriesOf } from './members.js';
import { concatenate } from './operators.js';
import { arrayOf, constant, native, UNDEFINED, UNKNOWN, type Primitive, type Value } from './values.js';

/** Methods of strings that take and give only primitives, or lists of them. */
const STRING_METHODS = new Set(
  `at charAt concat endsWith includes indexOf padEnd padStart replace replaceAll slice split startsWith substring
  toLowerCase toString toUpperCase trim trimEnd trimStart`.split(/\s+/),
);

/** The few parts of the standard library that route files use. */
export function globalValue(name: string, machine: Machine): Value {
  if (name === 'String') return native(([value = UNDEFINED]) => concatenate(constant(''), value));
  const functions =
    name === 'Object' ? objectFunctions(machine) : name === 'Array' ? ARRAY_FUNCTIONS : undefined;
  return functions ? { kind: 'object', members: new Map(Object.entries(functions)), open: true } : UNKNOWN;
}

/** A method of the language's own that can be followed. */
export function builtInMethod(self: Value, key: string | undefined, machine: Machine): Value | undefined {
  if (key === undefined) return undefined;
  if (self.kind === 'array') return arrayMethod(self, key, machine);
  if (self.kind === 'unknown' && ITERATORS.has(key)) return arrayMethod(itemsOf(self), key, machine);
  if (self.kind === 'function' || self.kind === 'native') return functionMethod(self, key, machine);
  if (self.kind !== 'constant' || typeof self.value !== 'string' || !STRING_METHODS.has(key))
    return undefined;
  const text = self.value;
  return native((args) => callStringMethod(text, key, args));
}

function callStringMethod(text: string, key: string, args: readonly Value[]): Value {
  if (!args.every((arg) => arg.kind === 'constant')) return UNKNOWN;
  const method = Reflect.get(String.prototype, key) as (...args: Primitive[]) => Primitive | string[];
  const result = method.apply(
    text,
    args.map(({ value }) => value),
  );
  return Array.isArray(result) ? arrayOf(result.map(constant)) : constant(result);
}

function functionMethod(callee: Value, key: string, machine: Machine): Value | undefined {
  if (key === 'call')
    return native(([self = UNDEFINED, ...args], site) => call(callee, self, args, site, machine));
  if (key !== 'bind') return undefined;
  return native(([self = UNDEFINED, ...first]) =>
    callee.kind === 'function' && first.length === 0
      ? { self, ...callee }
      : native((args, site) => call(callee, self, [...first, ...args], site, machine)),
  );
}

const ARRAY_FUNCTIONS = {
  isArray: native(([value = UNDEFINED]) =>
    value.kind === 'unknown' || value.kind === 'choice' ? UNKNOWN : constant(value.kind === 'array'),
  ),
};

function objectFunctions(machine: Machine): Record<string, Value> {
  const list = (pick: (key: Value, value: Value) => Value): Value =>
    native(([object = UNKNOWN]) => {
      const { members, open } = entriesOf(object, machine);
      return arrayOf(
        [...members].map(([key, value]) => pick(constant(key), value)),
        open ? 'open' : 'exact',
      );
    });
  return {
    entries: list((key, value) => arrayOf([key, value])),
    keys: list((key) => key),
    values: list((_, value) => value),
    freeze: native(([value = UNDEFINED]) => value),
    assign: native(([target = UNKNOWN, ...sources]) => {
      if (target.kind !== 'object' || machine.flow.dead) return UNKNOWN;
      const isCertain = machine.flow.arms.length === 0;
      for (const source of sources) spreadInto(target, isCertain ? source : UNKNOWN, machine.globals);
      return target;
    }),
  };
}
