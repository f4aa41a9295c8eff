import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { docCommentOf } from './doc-comment.js';
import { fileLabel, isInPackage, positionLabel } from './origin.js';

/** What a type is called, and where. */
export interface TypeName {
  readonly title: string;
  readonly file: string;
  readonly description: string | undefined;
}

const NAMED = ts.SymbolFlags.Interface | ts.SymbolFlags.Class | ts.SymbolFlags.Enum;
/** How far into type arguments and anonymous types a title or a sort key looks. */
const DEPTH = 3;

/**
 * The declared name of a type. One that comes of a generic, such as `z.infer<...>`, takes the name of the
 * innermost of the `aliases` that stands for it. Without one, a package's generic has no name.
 */
export function nameOf(
  context: ScanContext,
  type: ts.Type,
  aliases: readonly ts.Symbol[],
): TypeName | undefined {
  const own = namingSymbol(type);
  const isGeneric = argumentsOf(context.checker, type).length > 0;
  const alias =
    own && !isGeneric
      ? undefined
      : aliases.findLast(
          (symbol) => context.checker.getDeclaredTypeOfSymbol(symbol) === type && !isGenericAlias(symbol),
        );
  const declaration = (alias ?? own)?.declarations?.find((node) => !ts.isVariableDeclaration(node));
  if (!declaration || (isGeneric && !alias && isInPackage(context, declaration))) return undefined;
  return {
    title: alias?.name ?? titleOf(context.checker, type, DEPTH),
    file: fileLabel(context, declaration),
    description: docCommentOf(declaration).description,
  };
}

/** A text to sort types by that, unlike the checker's order, depends only on the source. */
export function sortKey(context: ScanContext, type: ts.Type, depth = DEPTH): string {
  const { checker } = context;
  if (!(type.flags & ts.TypeFlags.StructuredType)) return checker.typeToString(type);
  if (depth === 0) return '';
  const keyOf = (inner: ts.Type): string => sortKey(context, inner, depth - 1);
  if (type.isUnionOrIntersection()) return type.types.map(keyOf).sort().join();
  const place = positionLabel(context, type.getSymbol()?.declarations?.[0]);
  return `${place}<${argumentsOf(checker, type).map(keyOf).join()}>`;
}

function titleOf(checker: ts.TypeChecker, type: ts.Type, depth: number): string {
  if (depth === 0) return '';
  const titles = (types: readonly ts.Type[]): string[] =>
    types.map((each) => titleOf(checker, each, depth - 1));
  const symbol = namingSymbol(type);
  if (symbol) return [declaredName(symbol), ...titles(argumentsOf(checker, type))].join('');
  if (type.isUnion() && !(type.flags & ts.TypeFlags.Boolean)) return titles(type.types).sort().join('Or');
  if (type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection)) return '';
  return checker
    .typeToString(type)
    .replace(/\W/g, '')
    .replace(/^./, (initial) => initial.toUpperCase());
}

function namingSymbol(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  return type.aliasSymbol ?? (symbol && symbol.flags & NAMED ? symbol : undefined);
}

/** The symbol of a default export is named `default`, whatever its declaration says. */
function declaredName(symbol: ts.Symbol): string {
  return ts.getNameOfDeclaration(symbol.declarations?.[0])?.getText() ?? symbol.name;
}

function argumentsOf(checker: ts.TypeChecker, type: ts.Type): readonly ts.Type[] {
  if (type.aliasSymbol) return type.aliasTypeArguments ?? [];
  const { target } = type as Partial<ts.TypeReference>;
  return target?.typeParameters
    ? checker.getTypeArguments(type as ts.TypeReference).slice(0, target.typeParameters.length)
    : [];
}

function isGenericAlias(symbol: ts.Symbol): boolean {
  return symbol.declarations?.some((node) => ts.isTypeAliasDeclaration(node) && node.typeParameters) ?? false;
}
