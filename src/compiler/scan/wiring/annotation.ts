// The checker erases plain aliases and turns what it cannot find into `any`, so both are read from the syntax.
import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { isInApp } from './class-ref.js';

/** What was written for each type parameter, where a generic alias or base class is used. */
export type WrittenArguments = ReadonlyMap<ts.Symbol, ts.TypeNode>;

export type Marker =
  { readonly name: 'Body' | 'Query' | 'Params' } | { readonly name: 'Service'; readonly key?: string };

/** Helix's names that the web platform declares too. */
const GLOBAL_NAMESAKES = new Set(['Request', 'Response', 'Body']);

/** The standard aliases whose result is still the input that their first argument is. */
const RESHAPERS = new Set(['Readonly', 'Partial', 'Required', 'Pick', 'Omit', 'NonNullable']);

type Reference = ts.TypeReferenceNode | ts.ImportTypeNode;

function isReference(node: ts.Node): node is Reference {
  return ts.isTypeReferenceNode(node) || ts.isImportTypeNode(node);
}

function nameOf(node: Reference): ts.Node {
  return ts.isTypeReferenceNode(node) ? node.typeName : (node.qualifier ?? node);
}

function symbolAt(context: ScanContext, name: ts.Node): ts.Symbol | undefined {
  const symbol = context.checker.getSymbolAtLocation(name);
  return symbol && context.resolve(symbol);
}

function withArguments(
  context: ScanContext,
  outer: WrittenArguments,
  { typeParameters }: ts.TypeAliasDeclaration | ts.ClassLikeDeclaration,
  { typeArguments }: ts.NodeWithTypeArguments,
): WrittenArguments {
  const inner = new Map(outer);
  typeParameters?.forEach((parameter, index) => {
    const symbol = symbolAt(context, parameter.name);
    const written = typeArguments?.[index] ?? parameter.default;
    if (symbol && written) inner.set(symbol, written);
  });
  return inner;
}

/** The type arguments that a class writes for its base class, and that one for its own, and so on. */
export function inheritedArguments(context: ScanContext, symbol: ts.Symbol): WrittenArguments {
  let written: WrittenArguments = new Map();
  const seen = new Set<ts.Node>();
  let current = symbol.declarations?.find(ts.isClassLike);
  while (current && !seen.has(current)) {
    seen.add(current);
    const base = current.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword)
      ?.types[0];
    current = base && symbolAt(context, base.expression)?.declarations?.find(ts.isClassLike);
    if (base && current) written = withArguments(context, written, current, base);
  }
  return written;
}

function literalKey(context: ScanContext, node: ts.TypeNode, written: WrittenArguments): string | undefined {
  const type = context.checker.getTypeFromTypeNode(node);
  if (type.isStringLiteral()) return type.value;
  const argument = type.isTypeParameter() && written.get(type.symbol);
  return argument ? literalKey(context, argument, written) : undefined;
}

/** The `Body`, `Query`, `Params` or `Service` that an annotation comes down to, through any aliases. */
export function findMarker(
  context: ScanContext,
  node: ts.TypeNode | undefined,
  written: WrittenArguments,
  trail: readonly ts.Node[] = [],
): Marker | undefined {
  if (!node || trail.includes(node)) return undefined;
  const follow = (next: ts.TypeNode | undefined, scope = written): Marker | undefined =>
    findMarker(context, next, scope, [...trail, node]);

  if (ts.isParenthesizedTypeNode(node)) return follow(node.type);
  if (ts.isUnionTypeNode(node) || ts.isIntersectionTypeNode(node)) {
    return node.types.map((member) => follow(member)).find(Boolean);
  }
  const symbol = isReference(node) && symbolAt(context, nameOf(node));
  if (!symbol) return undefined;

  const [first] = node.typeArguments ?? [];
  const name = context.helixName(symbol);
  if (name === 'Body' || name === 'Query' || name === 'Params') return { name };
  if (name === 'Service') return { name, key: first && literalKey(context, first, written) };
  const alias = symbol.declarations?.find(ts.isTypeAliasDeclaration);
  if (!alias) return follow(written.get(symbol));
  if (RESHAPERS.has(symbol.name) && !isInApp(context, alias)) return follow(first);
  return follow(alias.type, withArguments(context, written, alias, node));
}

/** The name in an annotation such as `Request` that, for want of an import, does not mean Helix's type. */
export function findGlobalNamesake(
  context: ScanContext,
  node: ts.TypeNode,
  trail: readonly ts.Node[] = [],
): ts.Identifier | undefined {
  if (trail.includes(node)) return undefined;
  const follow = (next: ts.TypeNode): ts.Identifier | undefined =>
    findGlobalNamesake(context, next, [...trail, node]);
  if (ts.isUnionTypeNode(node)) return node.types.map(follow).find(Boolean);
  if (!ts.isTypeReferenceNode(node) || !ts.isIdentifier(node.typeName)) return undefined;

  const declarations = context.checker.getSymbolAtLocation(node.typeName)?.declarations ?? [];
  const isLocal = declarations.some((declaration) => declaration.getSourceFile() === node.getSourceFile());
  if (!isLocal) return GLOBAL_NAMESAKES.has(node.typeName.text) ? node.typeName : undefined;
  const alias = symbolAt(context, node.typeName)?.declarations?.find(ts.isTypeAliasDeclaration);
  return alias && isInApp(context, alias) ? follow(alias.type) : undefined;
}

/** Whether a type is the `any` that the checker puts in place of what it could not work out. */
export function isErrorType({ checker }: ScanContext, type: ts.Type): boolean {
  if (!(type.flags & ts.TypeFlags.Any) || type === checker.getAnyType()) return false;
  const { intrinsicName } = type as ts.Type & { intrinsicName?: string };
  return intrinsicName === 'error' || intrinsicName === 'unresolved';
}

/** The innermost name that does not resolve, in an annotation or in the app's aliases that it uses. */
export function findUnresolved(
  context: ScanContext,
  node: ts.Node,
  written: WrittenArguments,
  seen = new Set<ts.Node>(),
): ts.Node | undefined {
  if (seen.has(node)) return undefined;
  seen.add(node);
  const inside = ts.forEachChild(node, (child) => findUnresolved(context, child, written, seen));
  if (inside || !(isReference(node) || ts.isTypeQueryNode(node))) return inside;

  const name = ts.isTypeQueryNode(node) ? node.exprName : nameOf(node);
  const symbol = symbolAt(context, name);
  const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
  const meant = alias && isInApp(context, alias) ? alias.type : symbol && written.get(symbol);
  const behind = meant && findUnresolved(context, meant, written, seen);
  return behind ?? (isErrorType(context, context.checker.getTypeFromTypeNode(node)) ? name : undefined);
}
