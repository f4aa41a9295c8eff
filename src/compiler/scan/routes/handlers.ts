import { ts } from 'ts-morph';
import { routeCodes } from '../../diagnostics/route-codes.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { unwrap } from '../interpreter/expressions.js';
import { constant, optionsOf, UNDEFINED, type FunctionValue, type Value } from '../interpreter/values.js';
import type { Reading } from './reading.js';

/** One thing that a route's handler may be. */
export interface Handler {
  readonly label: string;
  readonly handler:
    | { readonly kind: 'closure'; readonly closure: ts.Node }
    | {
        readonly kind: 'action';
        readonly controller: ts.Symbol;
        readonly method: string;
        readonly alias?: string;
      };
}

/** What the handler argument `node`, whose value is `value`, may be. What is wrong with it is reported. */
export function readHandlers(reading: Reading, value: Value, node: ts.Expression): Handler[] {
  return optionsOf(value).flatMap((option) => readHandler(reading, option, node));
}

function readHandler(reading: Reading, value: Value, node: ts.Expression): Handler[] {
  if (value.kind === 'function') return [closureOf(reading, value, node)];
  if (value.kind === 'unknown' || value.kind === 'native') return readByType(reading, node);
  if (value.kind === 'array' && value.items.length === 2) {
    const [target = UNDEFINED, method = UNDEFINED] = value.items;
    return optionsOf(target).flatMap((one) =>
      optionsOf(method).flatMap((name) => actionOf(reading, one, name, node)),
    );
  }
  const [, alias, method] = /^(.+)@([^@]+)$/.exec(value.kind === 'constant' ? String(value.value) : '') ?? [];
  if (alias !== undefined) return actionOf(reading, constant(alias), constant(method), node);
  reading.report(routeCodes.badHandler, node);
  return [];
}

function actionOf(reading: Reading, target: Value, name: Value, node: ts.Expression): Handler[] {
  const written = unwrap(node);
  const [classNode = node, methodNode = node] = ts.isArrayLiteralExpression(written) ? written.elements : [];
  const controller = reading.controllers.resolve(target, classNode);
  if (!controller) return [];
  if (name.kind !== 'constant') {
    reading.report(routeCodes.computedController, methodNode);
    return [];
  }
  const method = String(name.value);
  if (!controller.actions.has(method)) {
    reading.report(
      routeCodes.unknownAction,
      methodNode,
      controller.name,
      method,
      didYouMean(method, controller.actions),
    );
    return [];
  }
  const alias = target.kind === 'constant' ? String(target.value) : undefined;
  const label = `${alias ?? controller.name}@${method}`;
  return [{ label, handler: { kind: 'action', controller: controller.symbol, method, alias } }];
}

/** What a wrapper or a generic factory returns is better described by its type than by its declaration. */
function closureOf({ context }: Reading, { node: declaration }: FunctionValue, node: ts.Expression): Handler {
  const name = ts.getNameOfDeclaration(declaration);
  const isNamed = name && ts.isIdentifier(name) && !ts.isPropertyAssignment(declaration.parent);
  const label = isNamed ? name.text : 'closure';
  const isVague =
    declaration.parameters.some(({ dotDotDotToken }) => dotDotDotToken) ||
    ts.findAncestor(
      declaration.parent,
      (outer) => (ts.isFunctionLike(outer) || ts.isClassLike(outer)) && !!outer.typeParameters,
    );
  const byType =
    isVague &&
    declaration !== unwrap(node) &&
    context.checker.getTypeAtLocation(node).getCallSignatures().length === 1;
  return { label, handler: { kind: 'closure', closure: byType ? node : declaration } };
}

function readByType(reading: Reading, node: ts.Expression): Handler[] {
  const { checker } = reading.context;
  const type = checker.getTypeAtLocation(node).getNonNullableType();
  if (type.getCallSignatures().length > 0)
    return [{ label: 'closure', handler: { kind: 'closure', closure: node } }];
  const isAction = (option: ts.Type): boolean =>
    (option.flags & ts.TypeFlags.StringLike) !== 0 ||
    checker.isTupleType(option) ||
    checker.isArrayType(option);
  if ((type.isUnion() ? type.types : [type]).every(isAction))
    reading.report(routeCodes.computedController, node);
  else if (ts.isIdentifier(node) && !checker.getSymbolAtLocation(node))
    reading.report(routeCodes.badHandler, node);
  else reading.report(routeCodes.notFollowed, node, 'where this handler comes from');
  return [];
}
