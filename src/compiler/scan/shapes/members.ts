import { ts } from 'ts-morph';
import { compareText } from '../../manifest/shape-graph.js';
import type { ScanContext } from '../context.js';
import { declarationsOf } from './declarations.js';
import { isBuiltIn, isInPackage, positionLabel } from './origin.js';

/** A property of a type. */
export interface Member {
  readonly symbol: ts.Symbol;
  readonly declarations: readonly ts.Declaration[];
}

/** The properties of a type that have text for a key, in declaration order. */
export function propertiesOf(context: ScanContext, type: ts.Type): Member[] {
  const members = context.checker
    .getPropertiesOfType(type)
    .filter(({ escapedName }) => !String(escapedName).startsWith('__@'))
    .map((symbol) => ({ symbol, declarations: declarationsOf(context.checker, type, symbol) }));
  // A mapped type lists its properties in the order in which the checker first met their names.
  const runs: Member[][] = [[]];
  for (const member of members) {
    if (member.symbol.valueDeclaration) runs.push([member], []);
    else runs.at(-1)?.push(member);
  }
  return runs.flatMap((run) => run.sort((a, b) => compareText(placeOf(context, a), placeOf(context, b))));
}

/** Whether `JSON.stringify` sees a property: one that is the object's own, and enumerable. */
export function isSerialised(checker: ts.TypeChecker, property: ts.Symbol): boolean {
  return !isHashPrivate(property) && !isOnPrototype(property) && !isOfBuiltInClass(checker, property);
}

/** Why a request cannot fill a property, whatever its type. */
export function whyNotData(property: ts.Symbol): string | undefined {
  if (property.flags & ts.SymbolFlags.Method) return 'a method';
  if (isOnPrototype(property)) return 'an accessor';
  const modifiers = property.valueDeclaration ? ts.getCombinedModifierFlags(property.valueDeclaration) : 0;
  const isHidden = isHashPrivate(property) || modifiers & ts.ModifierFlags.NonPublicAccessibilityModifier;
  return isHidden ? 'a member that is not public' : undefined;
}

/** What to call a type that is not data: a function, a symbol, or a package's class with methods. */
export function nounForNonData(context: ScanContext, type: ts.Type): string | undefined {
  if (type.flags & ts.TypeFlags.ESSymbolLike) return 'a symbol';
  if (isFunction(type)) return 'a function';
  const symbol = type.getSymbol();
  const declaration = symbol?.declarations?.[0];
  if (!symbol || !declaration || symbol.name.startsWith('__') || !isInPackage(context, declaration))
    return undefined;
  const hasMethods = type.getProperties().some(({ flags }) => flags & ts.SymbolFlags.Method);
  return hasMethods ? `of the type ${symbol.name}` : undefined;
}

/** Whether a type can be called or constructed. */
export function isFunction(type: ts.Type): boolean {
  if (type.getSymbol()?.name === 'Function' && isBuiltIn(type.symbol)) return true;
  return type.getCallSignatures().length + type.getConstructSignatures().length > 0;
}

function placeOf(context: ScanContext, { symbol, declarations }: Member): string {
  return `${positionLabel(context, declarations[0])} ${symbol.name}`;
}

/** Such as an error's `message` or a map's `size`. The library declares a class as an interface and a variable. */
function isOfBuiltInClass(checker: ts.TypeChecker, property: ts.Symbol): boolean {
  const owner = property.valueDeclaration?.parent;
  if (!owner || !ts.isInterfaceDeclaration(owner) || !isBuiltIn(property)) return false;
  return checker.getSymbolAtLocation(owner.name)?.valueDeclaration !== undefined;
}

function isHashPrivate(property: ts.Symbol): boolean {
  return String(property.escapedName).startsWith('__#');
}

function isOnPrototype({ valueDeclaration: node }: ts.Symbol): boolean {
  if (!node || !ts.isClassLike(node.parent)) return false;
  return ts.isAccessor(node) || ts.isMethodDeclaration(node) || ts.isAutoAccessorPropertyDeclaration(node);
}
