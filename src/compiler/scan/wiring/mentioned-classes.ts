import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { membersOf } from '../shapes/reading.js';
import { constructedBy, isInApp } from './class-ref.js';

/** A class, and the expression that names it. */
export interface Mention {
  readonly symbol: ts.Symbol;
  readonly node: ts.Node;
}

function isMap(node: ts.Node): node is ts.NewExpression {
  return ts.isNewExpression(node) && node.expression.getText() === 'Map';
}

/** The values that an expression holds, if it is a collection or a choice. Keys are left out. */
function partsOf(node: ts.Node): readonly ts.Node[] | undefined {
  if (ts.isArrayLiteralExpression(node)) return node.elements;
  if (ts.isObjectLiteralExpression(node)) return node.properties;
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isSpreadElement(node) || ts.isSpreadAssignment(node)) return [node.expression];
  if (
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node)
  ) {
    return [node.expression];
  }
  if (!isMap(node)) return undefined;
  const entries = node.arguments?.flatMap((argument) => partsOf(argument) ?? []) ?? [];
  return entries.flatMap((entry) => partsOf(entry)?.slice(1) ?? []);
}

/** What a constant was set to, or what a loop's variable runs over. */
function originOf(context: ScanContext, symbol: ts.Symbol): ts.Node | undefined {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !isInApp(context, declaration)) return undefined;
  if (ts.isPropertyDeclaration(declaration) || ts.isPropertyAssignment(declaration))
    return declaration.initializer;
  if (!ts.isVariableDeclaration(declaration)) return undefined;
  const statement = declaration.parent.parent;
  return ts.isForOfStatement(statement) ? statement.expression : declaration.initializer;
}

/**
 * The classes that an expression gives, alone or in collections. Constants are followed, because the type of
 * `[A, B]` forgets a class that has the shape of another.
 */
export function mentionedClasses(context: ScanContext, node: ts.Node, seen = new Set<ts.Node>()): Mention[] {
  if (seen.has(node)) return [];
  seen.add(node);
  const parts = partsOf(node);
  if (parts) return parts.flatMap((part) => mentionedClasses(context, part, seen));
  const isName = ts.isIdentifier(node) || ts.isPropertyAccessExpression(node);
  if (!isName && !ts.isShorthandPropertyAssignment(node)) return [];

  const named = isName ? context.checker.getSymbolAtLocation(node) : undefined;
  const origin = named && originOf(context, context.resolve(named));
  const behind = origin ? mentionedClasses(context, origin, seen) : [];
  if (behind.length > 0) return behind;
  return membersOf(context.checker.getTypeAtLocation(node)).flatMap((type) => {
    const symbol = constructedBy(type);
    return symbol ? [{ symbol, node }] : [];
  });
}
