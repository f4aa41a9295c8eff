import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { symbolId } from './class-ref.js';
import type { Contract } from './declared.js';

/** What each type parameter of a base stands for in the class that is being read. */
type Substitutions = ReadonlyMap<ts.Type, string | undefined>;

/** The type arguments of a use of a generic class, interface or alias. */
export function typeArgumentsOf({ checker }: ScanContext, type: ts.Type): readonly ts.Type[] {
  const { target } = type as Partial<ts.TypeReference>;
  if (!target?.isClassOrInterface()) return type.aliasTypeArguments ?? [];
  // The checker appends the type of `this`.
  return checker.getTypeArguments(type as ts.TypeReference).slice(0, target.typeParameters?.length ?? 0);
}

function namedBy(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface)
    ? symbol
    : type.aliasSymbol;
}

function argumentId(context: ScanContext, type: ts.Type, known: Substitutions): string | undefined {
  if (type.flags & ts.TypeFlags.TypeParameter) return known.get(type);
  if (type.flags & ts.TypeFlags.Any) return undefined;
  const contract = contractOf(context, type, known);
  if (!contract) return context.checker.typeToString(type);
  const { id, typeArguments } = contract;
  return typeArguments.includes(undefined) ? undefined : `${id}<${typeArguments.join()}>`;
}

/** Identifies a named type. */
export function contractOf(
  context: ScanContext,
  type: ts.Type,
  known: Substitutions = new Map(),
): Contract | undefined {
  const symbol = namedBy(type);
  if (!symbol) return undefined;
  const typeArguments = typeArgumentsOf(context, type).map((argument) =>
    argumentId(context, argument, known),
  );
  return { id: symbolId(context, symbol), typeArguments };
}

function supertypesOf({ checker }: ScanContext, symbol: ts.Symbol): ts.Type[] {
  const implemented = (symbol.declarations ?? [])
    .filter(ts.isClassLike)
    .flatMap((declaration) => declaration.heritageClauses ?? [])
    .filter(({ token }) => token === ts.SyntaxKind.ImplementsKeyword)
    .flatMap(({ types }) => types.map((node) => checker.getTypeFromTypeNode(node)));
  return [...implemented, ...(checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [])];
}

/** Every type that a class implements or extends, directly or by inheritance. */
export function contractsOf(context: ScanContext, instance: ts.Type): Contract[] {
  const contracts: Contract[] = [];
  const seen = new Set<ts.Type>();
  const visit = (type: ts.Type, known: Substitutions): void => {
    if (seen.has(type)) return;
    seen.add(type);
    const contract = contractOf(context, type, known);
    if (contract) contracts.push(contract);
    if (type.isIntersection()) type.types.forEach((part) => visit(part, known));
    const symbol = type.getSymbol();
    if (!symbol || !contract) return;
    const parameters = typeArgumentsOf(context, context.checker.getDeclaredTypeOfSymbol(symbol));
    const inner = new Map(parameters.map((parameter, index) => [parameter, contract.typeArguments[index]]));
    for (const supertype of supertypesOf(context, symbol)) visit(supertype, inner);
  };
  visit(instance, new Map());
  return contracts;
}

/** Whether what a class implements is what a parameter asks for. */
export function fulfils(offered: Contract, wanted: Contract): boolean {
  const fits = (argument: string | undefined, index: number): boolean => {
    const other = offered.typeArguments[index];
    return argument === undefined || other === undefined || argument === other;
  };
  return offered.id === wanted.id && wanted.typeArguments.every(fits);
}
