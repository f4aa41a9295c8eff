import { ts } from 'ts-morph';
import { relativeTo } from '../../cache/paths.js';
import type { ExportRef } from '../../manifest/source.js';
import type { ScanContext } from '../context.js';
import { staticImports, type Modules } from './modules.js';

type Lookup = Pick<ScanContext, 'root' | 'program' | 'checker' | 'appFiles' | 'resolve'>;

/** What a file exports, each under its exported name, with re-exports followed. */
export function exportsOf(
  context: Pick<ScanContext, 'checker' | 'resolve'>,
  file: ts.SourceFile,
): [exported: string, symbol: ts.Symbol][] {
  const { checker } = context;
  const module = checker.getSymbolAtLocation(file);
  if (!module) return [];
  const assigned = module.exports?.get(ts.InternalSymbolName.ExportEquals);
  const named = checker.getExportsOfModule(module).map((symbol) => [symbol.name, symbol] as const);
  return [...named, ...(assigned ? [['default', assigned] as const] : [])].map(([name, symbol]) => [
    name,
    context.resolve(symbol),
  ]);
}

/** What a file exports as its default, if anything. */
export function defaultExport(context: ScanContext, file: ts.SourceFile): ts.Symbol | undefined {
  return exportsOf(context, file).find(([name]) => name === 'default')?.[1];
}

/** The name written in a symbol's declaration, which for a default export is not the symbol's. */
export function declaredName(symbol: ts.Symbol): string {
  const declaration = symbol.valueDeclaration ?? symbol.declarations?.[0];
  const name = declaration && ts.getNameOfDeclaration(declaration);
  return name && ts.isIdentifier(name) ? name.text : symbol.name;
}

/** Finds how generated code can import a symbol. */
export class ExportFinder {
  readonly #byFile = new Map<ts.SourceFile, Map<ts.Symbol, string>>();
  #packages: [specifier: string, file: ts.SourceFile][] | undefined;

  constructor(
    private readonly context: Lookup,
    private readonly modules: Modules,
  ) {}

  find(symbol: ts.Symbol): ExportRef | undefined {
    const file = (symbol.valueDeclaration ?? symbol.declarations?.[0])?.getSourceFile();
    if (!file) return undefined;
    const isPackage = this.context.program.isSourceFileFromExternalLibrary(file) && file.isDeclarationFile;
    const homes = isPackage
      ? (this.#packages ??= this.#importedPackages())
      : [[relativeTo(this.context.root, file.fileName), file] as const];
    for (const [from, home] of homes) {
      const exported = this.#namesIn(home).get(symbol);
      if (exported !== undefined) return { from, isPackage, exported, name: declaredName(symbol) };
    }
    return undefined;
  }

  #namesIn(file: ts.SourceFile): Map<ts.Symbol, string> {
    const names =
      this.#byFile.get(file) ??
      new Map(
        exportsOf(this.context, file)
          // Node takes the default of a CommonJS module to be all its exports, so any other name is safer.
          .sort(([a], [b]) => Number(a === 'default') - Number(b === 'default'))
          .map(([name, symbol]) => [symbol, name] as const)
          .reverse(),
      );
    this.#byFile.set(file, names);
    return names;
  }

  /** The entry points of packages that the app imports, shortest specifier first. */
  #importedPackages(): [string, ts.SourceFile][] {
    const { appFiles, program } = this.context;
    const entries = new Map<string, ts.SourceFile>();
    for (const importer of appFiles) {
      for (const { specifier } of staticImports(importer)) {
        const { resolvedModule } = this.modules.resolve(specifier.text, importer.fileName);
        if (!resolvedModule?.isExternalLibraryImport || specifier.text.startsWith('.')) continue;
        const entry = program.getSourceFile(resolvedModule.resolvedFileName);
        if (entry) entries.set(specifier.text, entry);
      }
    }
    return [...entries].sort(([a], [b]) => a.length - b.length || (a < b ? -1 : 1));
  }
}
