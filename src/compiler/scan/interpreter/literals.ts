import { ts } from 'ts-morph';
import { valueOfName } from './declarations.js';
import { evaluate } from './expressions.js';
import { entriesOf } from './members.js';
import type { Scope } from './scope.js';
import { arrayOf, keyOf, LONGEST, oneOf, optionsOf, UNDEFINED, UNKNOWN } from './values.js';
import type { ArrayValue, ObjectValue, Value } from './values.js';

/** The elements of an array literal, or the arguments of a call. */
export function evaluateList(nodes: readonly ts.Expression[], scope: Scope): ArrayValue {
  const list = arrayOf([]);
  for (const node of nodes) {
    if (ts.isSpreadElement(node)) append(list, itemsOf(evaluate(node.expression, scope)));
    else list.items.push(ts.isOmittedExpression(node) ? UNDEFINED : evaluate(node, scope));
  }
  return list;
}

/** What iterating over a value yields. */
export function itemsOf(value: Value): ArrayValue {
  if (value.kind === 'array') return value;
  if (value.kind !== 'choice') return arrayOf([], 'open');
  const all = arrayOf([], 'some');
  for (const option of value.options) append(all, itemsOf(option));
  return all;
}

export function append(list: ArrayValue, more: ArrayValue): void {
  if (list.items.length + more.items.length > LONGEST) list.extent = 'open';
  else for (const item of [...more.items]) list.items.push(item);
  if (more.extent !== 'exact' && list.extent !== 'open') list.extent = more.extent;
}

export function evaluateObject(node: ts.ObjectLiteralExpression, scope: Scope): ObjectValue {
  const object: ObjectValue = { kind: 'object', members: new Map(), open: false };
  for (const property of node.properties) {
    if (ts.isSpreadAssignment(property)) spreadInto(object, evaluate(property.expression, scope), scope);
    else setMember(object, propertyName(property.name, scope), propertyValue(property, scope));
  }
  return object;
}

/** The key that a declared property has, if it is known. */
export function propertyName(name: ts.PropertyName, scope: Scope): string | undefined {
  return ts.isComputedPropertyName(name) ? keyOf(evaluate(name.expression, scope)) : name.text;
}

/** Copies the members of `source`. What is unknown may replace any member. */
export function spreadInto(object: ObjectValue, source: Value, scope: Scope): void {
  if (optionsOf(source).every(({ kind }) => kind === 'constant')) return;
  const entries = entriesOf(source, scope.machine);
  if (entries.open) setMember(object, undefined, UNKNOWN);
  for (const [key, value] of entries.members) object.members.set(key, value);
}

/** Sets a member. With an unknown key it may be any member, old or new. */
export function setMember(object: ObjectValue, key: string | undefined, value: Value): void {
  if (key !== undefined) return void object.members.set(key, value);
  object.open = true;
  for (const [name, old] of object.members) object.members.set(name, oneOf([old, value]));
}

function propertyValue(property: ts.ObjectLiteralElementLike, scope: Scope): Value {
  if (ts.isPropertyAssignment(property)) return evaluate(property.initializer, scope);
  if (ts.isMethodDeclaration(property)) return { kind: 'function', node: property, scope };
  if (!ts.isShorthandPropertyAssignment(property)) return UNKNOWN;
  return scope.lookup(property.name.text) ?? valueOfName(property.name, scope.machine);
}
