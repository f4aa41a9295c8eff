import { ts } from 'ts-morph';
import { classMember } from './classes.js';
import { valueOfSymbol } from './declarations.js';
import type { Machine } from './machine.js';
import { constant, mapOptions, oneOf, UNDEFINED, UNKNOWN } from './values.js';
import type { ArrayValue, ObjectValue, Value } from './values.js';

/** The value of `target[key]`. A missing `key` is a computed one. */
export function memberOf(target: Value, key: string | undefined, machine: Machine): Value {
  switch (target.kind) {
    case 'host':
      return target.member(key);
    case 'choice':
      return mapOptions(target, (option) => memberOf(option, key, machine));
    case 'array':
      return target.collection ? UNKNOWN : arrayMember(target, key);
    case 'object':
      return objectMember(target, key, machine);
    case 'native':
      return (key === undefined ? undefined : target.members?.get(key)) ?? UNKNOWN;
    case 'class':
      return key === undefined ? UNKNOWN : classMember(target, key, target, machine);
    case 'namespace': {
      if (key === undefined) return objectMember(entriesOf(target, machine), key, machine);
      const symbol = machine.context.checker.tryGetMemberInModuleExports(key, target.symbol);
      return symbol ? valueOfSymbol(symbol, machine) : UNKNOWN;
    }
    case 'constant':
      if (target.value == null) return UNDEFINED;
      if (typeof target.value !== 'string' || !/^(?:length|\d+)$/.test(key ?? '')) return UNKNOWN;
      return constant(key === 'length' ? target.value.length : target.value[Number(key)]);
    default:
      return UNKNOWN;
  }
}

/** The own members of a value, in the order that `Object.entries` gives them. */
export function entriesOf(value: Value, machine: Machine): ObjectValue {
  const entries = (members: Iterable<readonly [string, Value]>, open: boolean): ObjectValue => {
    // An object puts integer keys first.
    return { kind: 'object', members: new Map(Object.entries(Object.fromEntries(members))), open };
  };
  if (value.kind === 'object') return entries(value.members, value.open);
  if (value.kind !== 'namespace') return entries([], true);
  const members = machine.context.checker
    .getExportsOfModule(value.symbol)
    .filter((symbol) => machine.context.resolve(symbol).flags & ts.SymbolFlags.Value)
    .map((symbol) => [symbol.name, valueOfSymbol(symbol, machine)] as const);
  if (!(value.symbol.flags & ts.SymbolFlags.Enum)) return entries(members, false);
  // A numeric enum also maps its numbers back to their names.
  const isText = members.every(
    ([, member]) => member.kind === 'constant' && typeof member.value === 'string',
  );
  return entries(members, !isText);
}

function arrayMember({ items, extent }: ArrayValue, key: string | undefined): Value {
  if (key === 'length') return extent === 'exact' ? constant(items.length) : UNKNOWN;
  if (key !== undefined && !/^\d+$/.test(key)) return UNKNOWN;
  if (key !== undefined && extent === 'exact') return items[Number(key)] ?? UNDEFINED;
  return oneOf(extent === 'open' ? [...items, UNKNOWN] : items);
}

function objectMember(object: ObjectValue, key: string | undefined, machine: Machine): Value {
  if (key === undefined) return oneOf([...object.members.values(), ...(object.open ? [UNKNOWN] : [])]);
  const own = object.members.get(key);
  if (own) return own;
  if (object.class) return classMember(object.class, key, object, machine);
  return object.open || key in Object.prototype ? UNKNOWN : UNDEFINED;
}
