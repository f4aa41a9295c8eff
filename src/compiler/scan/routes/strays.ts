import { ts } from 'ts-morph';
import { isAccess } from '../interpreter/expressions.js';
import { DECLARING_METHODS, routerKind } from './router-types.js';
import type { Reading } from './reading.js';

const MAY_DECLARE = new RegExp(`(?:\\b(?:${[...DECLARING_METHODS].join('|')})|\\])\\s*[(<]`);

const candidates = new WeakMap<ts.SourceFile, ts.CallExpression[]>();

/** The calls that look as if they declared a route, before any type is asked for. */
export function candidatesIn(file: ts.SourceFile): ts.CallExpression[] {
  const known = candidates.get(file);
  if (known) return known;
  const found: ts.CallExpression[] = [];
  const visit = (node: ts.Node): void => {
    if (ts.isCallExpression(node) && looksLikeRoute(node)) found.push(node);
    ts.forEachChild(node, visit);
  };
  if (MAY_DECLARE.test(file.text)) visit(file);
  candidates.set(file, found);
  return found;
}

/** Whether a candidate is, by its type, a call on a router. */
export function isRouterCall(
  { context }: Pick<Reading, 'context'>,
  { expression }: ts.CallExpression,
): boolean {
  return (
    isAccess(expression) && routerKind(context, expression.expression, methodOf(expression)) !== undefined
  );
}

/** The calls that declare routes in code that the interpreter never came to. */
export function findStrays(reading: Reading): ts.CallExpression[] {
  return reading.context.appFiles
    .flatMap(candidatesIn)
    .filter((call) => !reading.collector.visited.has(call) && isRouterCall(reading, call));
}

/** Whether a call lies in a function that nothing in the app mentions, and so can never run. */
export function isUnused({ context }: Reading, call: ts.Node): boolean {
  const statement = ts.findAncestor(call, (node) => ts.isSourceFile(node.parent));
  if (!statement || !ts.isFunctionDeclaration(statement) || !statement.name) return false;
  if (ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Default) return false;
  const { name } = statement;
  const mentions = (node: ts.Node): boolean =>
    ts.isIdentifier(node)
      ? node !== name && node.text === name.text
      : ts.forEachChild(node, mentions) === true;
  return !context.appFiles.some((file) => file.text.includes(name.text) && mentions(file));
}

function looksLikeRoute({ expression, arguments: args }: ts.CallExpression): boolean {
  if (!isAccess(expression)) return false;
  const method = methodOf(expression);
  if (method !== undefined && !DECLARING_METHODS.has(method)) return false;
  const handler = args[method === 'fallback' ? 0 : method === 'match' ? 2 : 1];
  if (!handler) return args.some(ts.isSpreadElement);
  return !ts.isObjectLiteralExpression(handler) && !ts.isNumericLiteral(handler);
}

function methodOf(callee: ts.AccessExpression): string | undefined {
  return ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
}
