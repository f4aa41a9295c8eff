import { ts } from 'ts-morph';
import { accessKey, evaluate, isAccess, unwrap } from './expressions.js';
import { itemsOf, propertyName, setMember } from './literals.js';
import { entriesOf, memberOf } from './members.js';
import { assignedNames } from './mutation.js';
import { equals, not, orElse } from './operators.js';
import type { Scope } from './scope.js';
import { arrayOf, keyOf, oneOf, optionsOf, UNDEFINED, UNKNOWN, type Value } from './values.js';

/** Declares the variables of a name or a destructuring pattern. */
export function bind(name: ts.BindingName, value: Value, scope: Scope): void {
  if (ts.isIdentifier(name)) scope.declare(name.text, value);
  else if (ts.isObjectBindingPattern(name)) bindMembers(name, value, scope);
  else bindItems(name, value, scope);
}

/** Declares a parameter or a part of a pattern, which may have a default. */
export function bindWithDefault(
  node: ts.ParameterDeclaration | ts.BindingElement,
  value: Value,
  scope: Scope,
): void {
  const { initializer, name } = node;
  if (!initializer) return bind(name, value, scope);
  const isGiven = (option: Value): Value => not(equals(option, UNDEFINED));
  bind(
    name,
    orElse(node, value, scope, isGiven, () => evaluate(initializer, scope)),
    scope,
  );
}

function bindMembers(pattern: ts.ObjectBindingPattern, value: Value, scope: Scope): void {
  const taken = new Set<string | undefined>();
  for (const element of pattern.elements) {
    if (element.dotDotDotToken) {
      const { members, open } = entriesOf(value, scope.machine);
      const rest = new Map([...members].filter(([key]) => !taken.has(key)));
      bind(element.name, { kind: 'object', members: rest, open }, scope);
    } else {
      const key = propertyName(element.propertyName ?? (element.name as ts.Identifier), scope);
      taken.add(key);
      bindWithDefault(element, memberOf(value, key, scope.machine), scope);
    }
  }
}

function bindItems(pattern: ts.ArrayBindingPattern, value: Value, scope: Scope): void {
  pattern.elements.forEach((element, index) => {
    if (ts.isOmittedExpression(element)) return;
    if (!element.dotDotDotToken)
      return bindWithDefault(element, memberOf(value, String(index), scope.machine), scope);
    const { items, extent } = itemsOf(value);
    bind(element.name, arrayOf(items.slice(extent === 'exact' ? index : 0), extent), scope);
  });
}

/** Carries out `target = value`, and gives `value`. */
export function assign(target: ts.Expression, value: Value, scope: Scope): Value {
  const node = unwrap(target);
  if (ts.isIdentifier(node)) scope.assign(node.text, value);
  else if (isAccess(node))
    assignMember(evaluate(node.expression, scope), keyOf(accessKey(node, scope)), value, scope);
  else for (const name of assignedNames(node.parent)) scope.forget(name);
  return value;
}

function assignMember(target: Value, key: string | undefined, value: Value, scope: Scope): void {
  const { flow } = scope.machine;
  if (flow.dead) return;
  for (const option of optionsOf(target)) {
    if (option.kind === 'array') {
      option.items.push(value);
      option.extent = 'open';
    } else if (option.kind === 'object') {
      const isCertain = flow.arms.length === 0 && option === target;
      const old = (key === undefined ? undefined : option.members.get(key)) ?? UNKNOWN;
      setMember(option, key, isCertain ? value : oneOf([old, value]));
    }
  }
}
