import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { isMethodCall } from '../wiring/bindings.js';
import { isResponse } from './bodies.js';
import { effectOf, followedBy, type Effect } from './effects.js';

/** Calls on a response, one on the result of another: `res.status(201).json(post)`. */
export interface Chain {
  readonly effect: Effect;
  /** The expression that the first call is made on. */
  readonly start: ts.Node;
  /** The arguments of all the calls. */
  readonly args: readonly ts.Expression[];
  /** Whether a `with…` method left the response at the start as it was. */
  readonly isCopy: boolean;
  /** Whether it calls a method that the app has added. */
  readonly hasMacro: boolean;
}

/** The chain that ends in `node`, if that is a call on a response. */
export function readChain(context: ScanContext, node: ts.Node): Chain | undefined {
  if (!isMethodCall(node)) return undefined;
  const { expression: receiver, name } = node.expression;
  const type = context.checker.getTypeAtLocation(receiver);
  if (!isResponse(context, type)) return undefined;
  const before = readChain(context, receiver);
  const method = type.getNonNullableType().getProperty(name.text);
  return {
    effect: followedBy(before?.effect ?? {}, effectOf(context, name.text, node.arguments)),
    start: before?.start ?? receiver,
    args: [...(before?.args ?? []), ...node.arguments],
    isCopy: before?.isCopy === true || name.text.startsWith('with'),
    hasMacro: before?.hasMacro === true || context.helixName(method) === undefined,
  };
}

/** The expressions that may give `node` its value. */
export function outcomesOf(node: ts.Expression): ts.Expression[] {
  if (ts.isParenthesizedExpression(node) || ts.isAwaitExpression(node)) return outcomesOf(node.expression);
  return ts.isConditionalExpression(node) ? [node.whenTrue, node.whenFalse].flatMap(outcomesOf) : [node];
}
