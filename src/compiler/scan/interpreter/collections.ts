import { call } from './calls.js';
import { append, itemsOf } from './literals.js';
import { iterate } from './loops.js';
import type { Machine } from './machine.js';
import { MUTATORS } from './mutation.js';
import { arrayOf, identityOf, native, oneOf, UNDEFINED, UNKNOWN } from './values.js';
import type { ArrayValue, Value } from './values.js';

/** The class `Set` or `Map`. */
export function collectionClass(collection: 'Set' | 'Map'): Value {
  const construct = ([source = UNDEFINED]: readonly Value[]): Value => {
    const { items, extent } = itemsOf(source);
    // An empty one is there to be filled, by code that may never be read.
    if (items.length === 0) return { ...arrayOf([], 'open'), collection };
    const keys = items.map((item) => (collection === 'Set' ? item : entryOf(item)[0]));
    if (keys.some(isUncertain)) return { ...arrayOf([...items], 'open'), collection };
    const distinct = new Map(items.map((item, index) => [identityOf(keys[index]!), item]));
    return { ...arrayOf([...distinct.values()], extent), collection };
  };
  return { ...native(() => UNKNOWN), construct };
}

/** A method of a `Set` or a `Map`, if it can be followed. */
export function collectionMethod(self: ArrayValue, key: string, machine: Machine): Value | undefined {
  const split = (item: Value): readonly [Value, Value] =>
    self.collection === 'Set' ? [item, item] : entryOf(item);
  const list = (pick: (entry: readonly [Value, Value]) => Value): Value =>
    native(() => arrayOf(self.items.map(split).map(pick), self.extent));
  if (key === 'keys') return list(([name]) => name);
  if (key === 'values') return list(([, value]) => value);
  if (key === 'entries') return list((entry) => arrayOf([...entry]));
  if (key === 'get') return native(([name = UNDEFINED]) => lookUp(self, name));
  if (MUTATORS.has(key)) return native((args) => mutate(self, key, args, machine));
  if (key !== 'forEach') return undefined;
  return native(([callback = UNKNOWN], site) => {
    iterate(self, site, machine, (item) => {
      const [name, value] = split(item);
      call(callback, UNDEFINED, [value, name, self], site, machine);
    });
    return UNDEFINED;
  });
}

/** The key and the value of a pair. */
export function entryOf(item: Value): readonly [Value, Value] {
  const [key = UNKNOWN, value = UNKNOWN] = item.kind === 'array' && item.extent === 'exact' ? item.items : [];
  return [key, value];
}

function lookUp({ items, extent }: ArrayValue, wanted: Value): Value {
  if (extent !== 'exact') return UNKNOWN;
  const entries = items.map(entryOf);
  if (isUncertain(wanted)) return oneOf([...entries.map(([, value]) => value), UNDEFINED]);
  return entries.find(([key]) => identityOf(key) === identityOf(wanted))?.[1] ?? UNDEFINED;
}

function mutate(self: ArrayValue, key: string, args: readonly Value[], { flow }: Machine): Value {
  const added = key === 'set' ? [arrayOf([...args])] : key === 'add' ? [...args] : [];
  if (!flow.dead) append(self, arrayOf(added, 'open'));
  return added.length > 0 ? self : UNKNOWN;
}

function isUncertain({ kind }: Value): boolean {
  return kind === 'unknown' || kind === 'choice';
}
