import { ts } from 'ts-morph';
import { callFunction, escape } from './calls.js';
import { evaluate } from './expressions.js';
import { propertyName, setMember } from './literals.js';
import type { Machine } from './machine.js';
import type { Scope } from './scope.js';
import { arrayOf, constant, native, UNDEFINED, UNKNOWN } from './values.js';
import type { ClassValue, FunctionValue, ObjectValue, Value } from './values.js';

/** Carries out `new target(...args)`. `members` are those that a base class from a package would set. */
export function instantiate(
  target: Value,
  args: readonly Value[],
  site: ts.Node,
  machine: Machine,
  members = new Map<string, Value>(),
): Value {
  if (target.kind === 'native' && target.construct) return target.construct(args);
  if (target.kind !== 'class' || target.node.getSourceFile().isDeclarationFile)
    return escape(args, site, machine);
  const instance: ObjectValue = { kind: 'object', members, open: true, class: target };
  machine.inFrame(target.node, args, () => construct(target, instance, args, site, machine));
  return instance;
}

/** A member that a class or one of its ancestors declares. `self` is an instance, or the class for a static one. */
export function classMember(owner: ClassValue, key: string, self: Value, machine: Machine): Value {
  const wantsStatic = self.kind === 'class';
  for (const ancestor of lineage(owner, machine)) {
    const member = ancestor.node.members.findLast(
      (node) => node.name && 'text' in node.name && node.name.text === key && isStatic(node) === wantsStatic,
    );
    if (!member) continue;
    const scope = memberScope(ancestor, self, machine);
    if (ts.isMethodDeclaration(member) && member.body) return { kind: 'function', node: member, scope };
    if (ts.isGetAccessor(member) && member.body) {
      return callFunction({ kind: 'function', node: member, scope }, self, [], member, machine);
    }
    return wantsStatic && ts.isPropertyDeclaration(member) ? staticField(member, scope) : UNKNOWN;
  }
  return wantsStatic && key === 'name' && owner.node.name ? constant(owner.node.name.text) : UNKNOWN;
}

/** A class and its ancestors, as far as they are known. */
function lineage(start: ClassValue, machine: Machine): ClassValue[] {
  const line = [start];
  for (const { node, scope } of line) {
    const [heritage] =
      node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)?.types ?? [];
    if (!heritage) break;
    const read = (): Value => evaluate(heritage.expression, scope);
    // A mixin's class has another base in each call.
    const base = scope === machine.globals ? machine.once(heritage, UNKNOWN, read) : read();
    if (base.kind === 'class' && !line.some((known) => known.node === base.node)) line.push(base);
  }
  return line;
}

function construct(
  target: ClassValue,
  self: ObjectValue,
  args: readonly Value[],
  site: ts.Node,
  machine: Machine,
): void {
  if (target.node.getSourceFile().isDeclarationFile || !machine.spend()) return;
  machine.entered.add(target.node);
  const [, base] = lineage(target, machine);
  const constructor = target.node.members.filter(ts.isConstructorDeclaration).find(({ body }) => body);
  const scope = target.scope.child();
  const initialise = (baseArgs: readonly Value[]): Value => {
    if (base) construct(base, self, baseArgs, site, machine);
    setFields(target, self, machine);
    return UNDEFINED;
  };
  if (!constructor) return void initialise(args);

  constructor.parameters.forEach((parameter, index) => {
    if (!ts.isParameterPropertyDeclaration(parameter, constructor)) return;
    const { name, initializer } = parameter;
    self.members.set(name.text, args[index] ?? (initializer ? evaluate(initializer, scope) : UNDEFINED));
  });
  if (base) scope.declare('super', native(initialise));
  else initialise([]);
  callFunction({ kind: 'function', node: constructor, scope }, self, args, site, machine);
}

function setFields(owner: ClassValue, self: ObjectValue, machine: Machine): void {
  const scope = memberScope(owner, self, machine);
  for (const field of owner.node.members.filter(ts.isPropertyDeclaration)) {
    if (isStatic(field) || !field.initializer) continue;
    const key = propertyName(field.name, scope);
    if (key !== undefined) setMember(self, key, evaluate(field.initializer, scope));
  }
}

function staticField(field: ts.PropertyDeclaration, scope: Scope): Value {
  const { initializer } = field;
  if (!initializer) return UNKNOWN;
  scope.machine.entered.add(field);
  const value = scope.machine.once(field, UNKNOWN, () => evaluate(initializer, scope));
  // An empty list is there to be filled, and any code may set a switch.
  if (value.kind === 'array' && value.items.length === 0) return arrayOf([], 'open');
  const isReadonly = ts.getCombinedModifierFlags(field) & ts.ModifierFlags.Readonly;
  return value.kind === 'constant' && typeof value.value === 'boolean' && !isReadonly ? UNKNOWN : value;
}

function memberScope(owner: ClassValue, self: Value, machine: Machine): Scope {
  const scope = owner.scope.child();
  const inherited = (key: string | undefined): Value => {
    const [, base] = lineage(owner, machine);
    const member = base && key !== undefined ? classMember(base, key, self, machine) : UNKNOWN;
    return member.kind === 'function' ? ({ ...member, self } satisfies FunctionValue) : member;
  };
  scope.declare('this', self);
  scope.declare('super', { kind: 'host', member: inherited });
  return scope;
}

function isStatic(member: ts.ClassElement): boolean {
  return (ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static) !== 0;
}
