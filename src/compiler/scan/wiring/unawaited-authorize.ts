import { ts } from 'ts-morph';
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { handlerCodes } from '../../diagnostics/handler-codes.js';
import type { ScanContext } from '../context.js';
import { isMethodCall } from './bindings.js';
import { extendsHelix } from './class-ref.js';

const CHAINING = new Set(['then', 'catch', 'finally']);

function methodName(node: ts.Node): string | undefined {
  return isMethodCall(node) ? node.expression.name.text : undefined;
}

/** The enclosing expression whose value is, holds or follows from the promise that `node` gives. */
function carrierOf(node: ts.Node): ts.Node | undefined {
  const { parent } = node;
  if (ts.isPropertyAccessExpression(parent))
    return CHAINING.has(parent.name.text) ? parent.parent : undefined;
  if (ts.isConditionalExpression(parent)) return parent.condition === node ? undefined : parent;
  if (ts.isBinaryExpression(parent)) {
    return parent.right === node && parent.operatorToken.kind !== ts.SyntaxKind.EqualsToken
      ? parent
      : undefined;
  }
  if (ts.isArrowFunction(parent)) return methodName(parent.parent) === 'map' ? parent.parent : undefined;
  if (isMethodCall(parent)) return parent.expression.expression.getText() === 'Promise' ? parent : undefined;
  const isTransparent =
    ts.isParenthesizedExpression(parent) ||
    ts.isAssertionExpression(parent) ||
    ts.isArrayLiteralExpression(parent) ||
    ts.isSpreadElement(parent);
  return isTransparent ? parent : undefined;
}

function isVariableAwaited(context: ScanContext, declaration: ts.VariableDeclaration): boolean {
  const { checker } = context;
  const variable = checker.getSymbolAtLocation(declaration.name);
  const awaits = (node: ts.Node): boolean | undefined =>
    ts.isIdentifier(node) && node.pos > declaration.end && node.text === variable?.name
      ? checker.getSymbolAtLocation(node) === variable && !isDropped(context, node)
      : node.forEachChild(awaits);
  return ts.findAncestor(declaration, ts.isFunctionLike)?.forEachChild(awaits) ?? false;
}

/** Whether nothing can come to wait for the promise that `node` gives. */
function isDropped(context: ScanContext, node: ts.Node): boolean {
  const carrier = carrierOf(node);
  if (carrier) return isDropped(context, carrier);
  const { parent } = node;
  if (ts.isVariableDeclaration(parent)) return !isVariableAwaited(context, parent);
  if (ts.isArrowFunction(parent)) return methodName(parent.parent) === 'forEach';
  if (ts.isBinaryExpression(parent)) return parent.left === node;
  return (
    ts.isExpressionStatement(parent) ||
    ts.isVoidExpression(parent) ||
    // As a condition, a promise is always true.
    ts.isIfStatement(parent) ||
    ts.isConditionalExpression(parent) ||
    ts.isPrefixUnaryExpression(parent)
  );
}

/** Reports `node` if it calls a controller's `authorize` and goes on without the answer. */
export function reportUnawaitedAuthorize(context: ScanContext, node: ts.Node): void {
  if (!isMethodCall(node) || node.expression.name.text !== 'authorize' || !isDropped(context, node)) return;
  const receiver = context.checker.getTypeAtLocation(node.expression.expression);
  if (extendsHelix(context, context.checker.getApparentType(receiver), 'Controller')) {
    context.report(diagnostic(handlerCodes.unawaitedAuthorize, context.locate(node)));
  }
}
