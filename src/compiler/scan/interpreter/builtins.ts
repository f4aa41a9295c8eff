import { arrayMethod, ITERATORS } from './array-methods.js';
import { call } from './calls.js';
import { collectionClass, collectionMethod, entryOf } from './collections.js';
import { itemsOf, setMember, spreadInto } from './literals.js';
import type { Machine } from './machine.js';
import { entriesOf } from './members.js';
import { concatenate } from './operators.js';
import { primitiveMethod, pure } from './primitives.js';
import { arrayOf, constant, keyOf, LONGEST, native, UNDEFINED, UNKNOWN } from './values.js';
import type { ArrayValue, ObjectValue, Value } from './values.js';

/** The few parts of the standard library that route files use. */
export function globalValue(name: string, machine: Machine): Value {
  const holding = (functions: Record<string, Value>): Value => ({
    ...native(() => UNKNOWN),
    members: new Map(Object.entries(functions)),
  });
  switch (name) {
    case 'String':
      return native(([value = UNDEFINED]) => concatenate(constant(''), value));
    case 'encodeURIComponent':
      return pure(encodeURIComponent);
    case 'Set':
    case 'Map':
      return collectionClass(name);
    case 'Object':
      return holding(objectFunctions(machine));
    case 'Array':
      return holding(arrayFunctions(machine));
    default:
      return UNKNOWN;
  }
}

/** A method of the language's own that can be followed. */
export function builtInMethod(self: Value, key: string | undefined, machine: Machine): Value | undefined {
  if (key === undefined) return undefined;
  if (self.kind === 'array') return (self.collection ? collectionMethod : arrayMethod)(self, key, machine);
  if (self.kind === 'unknown' && ITERATORS.has(key)) return arrayMethod(itemsOf(self), key, machine);
  if (self.kind === 'function' || self.kind === 'native') return functionMethod(self, key, machine);
  return self.kind === 'constant' ? primitiveMethod(self.value, key) : undefined;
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

function arrayFunctions(machine: Machine): Record<string, Value> {
  return {
    isArray: native(([value = UNDEFINED]) =>
      value.kind === 'unknown' || value.kind === 'choice'
        ? UNKNOWN
        : constant(value.kind === 'array' && !value.collection),
    ),
    from: native(([source = UNKNOWN, change], site) => {
      const { items, extent } = blanksFor(source) ?? itemsOf(source);
      const copy = arrayOf([...items], extent);
      return change ? call(arrayMethod(copy, 'map', machine)!, copy, [change], site, machine) : copy;
    }),
  };
}

/** The items that `{ length: 3 }` stands for. */
function blanksFor(source: Value): ArrayValue | undefined {
  const length = source.kind === 'object' && source.members.size === 1 && source.members.get('length');
  if (!length || length.kind !== 'constant' || Number(length.value) > LONGEST) return undefined;
  return arrayOf(Array.from({ length: Number(length.value) }, () => UNDEFINED));
}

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
    fromEntries: native(([source = UNKNOWN]) => {
      const { items, extent } = itemsOf(source);
      if (extent !== 'exact') return UNKNOWN;
      const object: ObjectValue = { kind: 'object', members: new Map(), open: false };
      for (const [key, value] of items.map(entryOf)) setMember(object, keyOf(key), value);
      return object;
    }),
    freeze: native(([value = UNDEFINED]) => value),
    assign: native(([target = UNKNOWN, ...sources]) => {
      if (target.kind !== 'object' || machine.flow.dead) return UNKNOWN;
      const isCertain = machine.flow.arms.length === 0;
      for (const source of sources) spreadInto(target, isCertain ? source : UNKNOWN, machine.globals);
      return target;
    }),
  };
}
