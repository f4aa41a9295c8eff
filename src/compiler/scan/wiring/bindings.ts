import { ts } from 'ts-morph';
import type { Binding, Registry, ServiceKey } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import { membersOf } from '../shapes/reading.js';
import { classRef } from './class-ref.js';
import { mentionedClasses } from './mentioned-classes.js';

/** A call of the form `receiver.method(...)`. */
export type MethodCall = ts.CallExpression & { readonly expression: ts.PropertyAccessExpression };

export function isMethodCall(node: ts.Node): node is MethodCall {
  return ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression);
}

/** Whether the method that is called is one of Helix's, whatever the receiver is named. */
export function callsHelix(context: ScanContext, { expression }: MethodCall): boolean {
  return context.helixName(context.checker.getSymbolAtLocation(expression.name)) !== undefined;
}

/** The texts that an expression may be, unless it is computed. */
export function readTexts({ checker }: ScanContext, node: ts.Node): string[] | undefined {
  if (ts.isStringLiteralLike(node)) return [node.text];
  const members = membersOf(checker.getTypeAtLocation(node));
  return members.every((member) => member.isStringLiteral()) ? members.map(({ value }) => value) : undefined;
}

/** The keys that an expression may be; none if it is computed. */
export function readKeys(context: ScanContext, node: ts.Node): ServiceKey[] {
  return (
    readTexts(context, node) ?? mentionedClasses(context, node).map(({ symbol }) => classRef(context, symbol))
  );
}

/** Where a computed key may have added something. */
export function registriesOf({ checker }: ScanContext, key: ts.Node): Registry[] {
  const isText = membersOf(checker.getTypeAtLocation(key)).every(
    ({ flags }) => flags & ts.TypeFlags.StringLike,
  );
  return isText ? ['keys'] : ['keys', 'classes'];
}

/** What a factory asks for while it runs, as opposed to in a function that it hands on. */
function keysMadeIn(context: ScanContext, factory: ts.Node): ServiceKey[] {
  const keys: ServiceKey[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isFunctionLike(node)) return;
    if (isMethodCall(node) && node.expression.name.text === 'make' && callsHelix(context, node)) {
      keys.push(...node.arguments.flatMap((argument) => readKeys(context, argument)));
    }
    node.forEachChild(visit);
  };
  if (ts.isArrowFunction(factory) || ts.isFunctionExpression(factory)) visit(factory.body);
  return keys;
}

/** The bindings that a call such as `singleton(key, value)` may make. */
export function readBindings(
  context: ScanContext,
  call: MethodCall,
  lifetime: Binding['lifetime'],
): Binding[] {
  const [first, value] = call.arguments;
  if (!first) return [];
  const source = context.locate(call.expression.name);
  const isOpaque = !value || lifetime === 'instance' || ts.isFunctionLike(value);
  const targets = isOpaque ? [] : readKeys(context, value);
  const makes = value && lifetime !== 'instance' ? keysMadeIn(context, value) : [];
  const keys = readKeys(context, first);
  const isGuess = keys.length > 1 && targets.length > 1;
  return keys.flatMap((key) => {
    const possible = value ? targets : [key].filter((own) => typeof own !== 'string');
    const binding = { key, lifetime, isGuess, makes, source };
    return (possible.length > 0 ? possible : [undefined]).map((target) => ({ ...binding, target }));
  });
}
