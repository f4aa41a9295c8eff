import { isBuiltin } from 'node:module';
import path from 'node:path';
import { ts } from 'ts-morph';
import type { ExportRef } from '../../manifest/source.js';
import type { ClassRef } from '../../manifest/wiring.js';
import { perObject } from '../../per-object.js';
import type { ScanContext } from '../context.js';
import { declaredName } from '../project/exports.js';

const appFilesOf = perObject(({ appFiles }: ScanContext) => new Set(appFiles));

/** Whether a declaration is in the app's own source. */
export function isInApp(context: ScanContext, node: ts.Node): boolean {
  return appFilesOf(context).has(node.getSourceFile());
}

/** Text that tells a declaration from all others, and is the same in every compile of the same source. */
export function symbolId(context: ScanContext, symbol: ts.Symbol): string {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  if (!declaration) return symbol.name;
  // Where packages are installed differs from one machine to the next.
  if (context.helixName(symbol) !== undefined) return `helix-framework:${symbol.name}`;
  const { file, line, column } = context.locate(declaration);
  return `${file.replace(/^.*node_modules\//, '')}:${line}:${column}`;
}

/** The symbol that a class goes by: for `const Name = class {}`, that of the constant. */
function namingSymbol({ checker }: ScanContext, symbol: ts.Symbol): ts.Symbol {
  const declaration = symbol.valueDeclaration;
  if (!declaration || !ts.isClassExpression(declaration)) return symbol;
  const { parent } = declaration;
  return (ts.isVariableDeclaration(parent) && checker.getSymbolAtLocation(parent.name)) || symbol;
}

/** The declared name, or for an anonymous default export that of its file: `user-policy.ts` gives `UserPolicy`. */
export function nameOf(symbol: ts.Symbol): string {
  const name = declaredName(symbol);
  const file = symbol.valueDeclaration?.getSourceFile().fileName;
  if (name === '__class') return '(anonymous)';
  if (name !== 'default' || file === undefined) return name;
  return path.parse(file).name.replace(/(?:^|[-_. ]+)(.)/g, (_, initial: string) => initial.toUpperCase());
}

function hasModifier(declaration: ts.Declaration | undefined, flags: ts.ModifierFlags): boolean {
  return declaration !== undefined && (ts.getCombinedModifierFlags(declaration) & flags) !== 0;
}

/** How to import what a `declare module 'name'` block exports, as those of Node's types do. */
function ambientExportOf({ checker }: ScanContext, symbol: ts.Symbol): ExportRef | undefined {
  const block = symbol.valueDeclaration?.parent;
  if (!block || !ts.isModuleBlock(block) || !ts.isStringLiteral(block.parent.name)) return undefined;
  const { name } = symbol;
  const module = checker.getSymbolAtLocation(block.parent.name);
  if (!module || !checker.tryGetMemberInModuleExports(name, module)) return undefined;
  const specifier = block.parent.name.text;
  return {
    from: isBuiltin(`node:${specifier}`) ? `node:${specifier}` : specifier,
    isPackage: true,
    exported: name,
    name,
  };
}

function describeClass(context: ScanContext, classSymbol: ts.Symbol): ClassRef {
  const symbol = namingSymbol(context, classSymbol);
  const declaration = symbol.valueDeclaration;
  const staticSide = context.checker.getTypeOfSymbol(symbol);
  const exported = ambientExportOf(context, symbol) ?? context.exportOf(symbol);
  const name = nameOf(symbol);
  const foreign = context.helixName(symbol) === undefined ? 'package' : 'helix';
  return {
    id: symbolId(context, symbol),
    name,
    origin: declaration && isInApp(context, declaration) ? 'app' : foreign,
    export: exported && { ...exported, name },
    isAbstract: hasModifier(declaration, ts.ModifierFlags.Abstract),
    isSealed: staticSide
      .getConstructSignatures()
      .some((signature) =>
        hasModifier(signature.declaration, ts.ModifierFlags.NonPublicAccessibilityModifier),
      ),
    isModel: staticSide.getProperty('findForRoute') !== undefined,
  };
}

const describerOf = perObject((context: ScanContext) =>
  perObject((symbol: ts.Symbol) => describeClass(context, symbol)),
);

/** Describes a class, or a constant that holds one. */
export function classRef(context: ScanContext, symbol: ts.Symbol): ClassRef {
  return describerOf(context)(symbol);
}

/** The class of which a type is the instance or the constructor. */
export function classSymbolOf(type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  return symbol && symbol.flags & ts.SymbolFlags.Class ? symbol : undefined;
}

/** The class of which a type is the constructor. */
export function constructedBy(type: ts.Type): ts.Symbol | undefined {
  return type.getConstructSignatures().length > 0 ? classSymbolOf(type) : undefined;
}

/** The type that `new` gives for a class, or for a constant that holds one. */
export function instanceTypeOf({ checker }: ScanContext, symbol: ts.Symbol): ts.Type {
  if (symbol.flags & ts.SymbolFlags.Class) return checker.getDeclaredTypeOfSymbol(symbol);
  return checker.getTypeOfSymbol(symbol).getConstructSignatures()[0]?.getReturnType() ?? checker.getAnyType();
}

/** The symbols of a type and of all that it extends, through mixins too. */
export function lineageOf(context: ScanContext, type: ts.Type): ts.Symbol[] {
  if (type.isIntersection()) return type.types.flatMap((part) => lineageOf(context, part));
  const symbol = type.getSymbol();
  if (!symbol) return [];
  const bases = context.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  return [symbol, ...bases.flatMap((base) => lineageOf(context, base))];
}

/** Whether a type is, or extends, the class that Helix declares under `name`. */
export function extendsHelix(context: ScanContext, type: ts.Type, name: string): boolean {
  return lineageOf(context, type).some((symbol) => context.helixName(symbol) === name);
}
