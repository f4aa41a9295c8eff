import { ts } from 'ts-morph';
import { compareText } from '../../manifest/shape-graph.js';
import type { ScanContext } from '../context.js';
import { fileLabel, isBuiltIn, isInPackage } from './origin.js';

/** The properties of a type that have text for a key, in declaration order. */
export function propertiesOf(context: ScanContext, type: ts.Type): ts.Symbol[] {
  const properties = context.checker
    .getPropertiesOfType(type)
    .filter(({ escapedName }) => !String(escapedName).startsWith('__@'));
  // A mapped type lists its properties in the order in which the checker first met their names.
  const runs: ts.Symbol[][] = [[]];
  for (const property of properties) {
    if (property.valueDeclaration) runs.push([property], []);
    else runs.at(-1)?.push(property);
  }
  return runs.flatMap((run) => run.sort((a, b) => compareText(placeOf(context, a), placeOf(context, b))));
}

/** Whether `JSON.stringify` sees a property: one that is the object's own, and enumerable. */
export function isSerialised(property: ts.Symbol): boolean {
  return !isBuiltIn(property) && !isHashPrivate(property) && !isOnPrototype(property);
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

function placeOf(context: ScanContext, property: ts.Symbol): string {
  const declaration = property.declarations?.[0];
  const place = declaration
    ? `${fileLabel(context, declaration)}:${String(declaration.pos).padStart(9)}`
    : '';
  return `${place} ${property.name}`;
}

function isHashPrivate(property: ts.Symbol): boolean {
  return String(property.escapedName).startsWith('__#');
}

function isOnPrototype({ valueDeclaration: node }: ts.Symbol): boolean {
  if (!node || !ts.isClassLike(node.parent)) return false;
  return ts.isAccessor(node) || ts.isMethodDeclaration(node) || ts.isAutoAccessorPropertyDeclaration(node);
}
