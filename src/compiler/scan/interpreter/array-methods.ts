import type { ts } from 'ts-morph';
import { call } from './calls.js';
import { append, itemsOf } from './literals.js';
import { iterate } from './loops.js';
import type { Machine } from './machine.js';
import { MUTATORS } from './mutation.js';
import { equals } from './operators.js';
import { arrayOf, constant, fromText, native, oneOf, textOf, truthOf, UNDEFINED, UNKNOWN } from './values.js';
import type { ArrayValue, Value } from './values.js';

/** Methods that call a function at once for each item. */
export const ITERATORS = new Set(['forEach', 'map', 'flatMap', 'filter']);

/** A method of an array, unless it can't be followed and leaves the array as it is. */
export function arrayMethod(array: ArrayValue, key: string, machine: Machine): Value | undefined {
  const { items, extent } = array;
  if (ITERATORS.has(key)) return native((args, site) => transform(array, key, args, site, machine));
  if (MUTATORS.has(key)) return native((args) => mutate(array, key, args, machine));
  if (key === 'concat') return native((args) => flatten([array, ...args]));
  if (key === 'entries') {
    return native(() =>
      arrayOf(
        items.map((item, index) => arrayOf([indexIn(array, index), item])),
        extent,
      ),
    );
  }
  if (['slice', 'toSorted', 'toReversed'].includes(key)) return native((args) => select(array, key, args));
  if (key === 'flat') return native(([depth]) => (depth ? UNKNOWN : flatten(items, extent)));
  if (key === 'find') {
    return native((args, site) => {
      const found = itemsOf(transform(array, 'filter', args, site, machine));
      const [first = UNDEFINED] = found.items;
      return found.extent === 'exact' ? first : oneOf([...found.items, UNKNOWN]);
    });
  }
  if (extent !== 'exact') return undefined;
  if (key === 'at') {
    return native(([at]) => (at?.kind === 'constant' ? (items.at(Number(at.value)) ?? UNDEFINED) : UNKNOWN));
  }
  if (key === 'reduce') return native((args, site) => reduce(array, args, site, machine));
  if (key === 'join')
    return native(([glue = constant(',')]) => fromText(items.map(textOf).join(textOf(glue))));
  if (key !== 'includes') return undefined;
  return native(([wanted = UNDEFINED]) => {
    const matches = items.map((item) => truthOf(equals(item, wanted)));
    return matches.includes(true) || !matches.includes(undefined)
      ? constant(matches.includes(true))
      : UNKNOWN;
  });
}

function transform(
  array: ArrayValue,
  key: string,
  args: readonly Value[],
  site: ts.CallExpression,
  machine: Machine,
): Value {
  const [callback = UNKNOWN, self = UNDEFINED] = args;
  const result = arrayOf([], array.extent);
  iterate(array, site, machine, (item, index) => {
    const value = call(callback, self, [item, indexIn(array, index), array], site, machine);
    if (key === 'map') result.items.push(value);
    if (key === 'flatMap') append(result, flatten([value]));
    if (key !== 'filter' || truthOf(value) === false) return;
    append(result, arrayOf([item], truthOf(value) ? 'exact' : 'some'));
  });
  return key === 'forEach' ? UNDEFINED : result;
}

function reduce(array: ArrayValue, args: readonly Value[], site: ts.CallExpression, machine: Machine): Value {
  const [callback = UNKNOWN, start] = args;
  let total = start;
  iterate(array, site, machine, (item, index) => {
    const next = total
      ? call(callback, UNDEFINED, [total, item, constant(index), array], site, machine)
      : item;
    if (!machine.flow.dead) total = next;
  });
  return total ?? UNKNOWN;
}

/** A slice with known bounds is exact. Of any other selection, it is only known what it may hold. */
function select({ items, extent }: ArrayValue, key: string, args: readonly Value[]): ArrayValue {
  if (key !== 'slice' || extent !== 'exact' || !args.every((arg) => arg.kind === 'constant'))
    return arrayOf([...items], extent === 'open' ? 'open' : 'some');
  return arrayOf(items.slice(...args.map(({ value }) => value as number)));
}

function mutate(array: ArrayValue, key: string, args: readonly Value[], { flow }: Machine): Value {
  if (flow.dead) return UNKNOWN;
  if (key === 'push') append(array, arrayOf([...args], flow.arms.length === 0 ? 'exact' : 'some'));
  else if (key === 'sort' || key === 'reverse') append(array, arrayOf([], 'some'));
  else append(array, arrayOf(key === 'unshift' ? [...args] : [], 'open'));
  return key === 'sort' || key === 'reverse' ? array : UNKNOWN;
}

function flatten(values: readonly Value[], extent?: ArrayValue['extent']): ArrayValue {
  const all = arrayOf([], extent);
  for (const value of values) {
    const maySpread = value.kind === 'array' ? !value.collection : ['unknown', 'choice'].includes(value.kind);
    append(all, maySpread ? itemsOf(value) : arrayOf([value]));
  }
  return all;
}

function indexIn({ extent }: ArrayValue, index: number): Value {
  return extent === 'exact' ? constant(index) : UNKNOWN;
}
