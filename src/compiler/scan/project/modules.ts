import { ts } from 'ts-morph';
import { CACHE_FOLDER } from '../../cache/paths.js';

/** Resolves imports, and remembers which file imports which. */
export class Modules {
  readonly cache: ts.ModuleResolutionCache;
  /** The file system without `.helix/`: what is generated must not feed the next compile. */
  readonly host: ts.ModuleResolutionHost;
  /** By importing file, the packages that it imports whose entry point is TypeScript source. */
  readonly sourceImports = new Map<string, Map<string, string>>();
  /** By imported file and then by importing file, the specifier. An import that has gone is still listed. */
  readonly #importers = new Map<string, Map<string, string>>();

  constructor(
    root: string,
    private readonly options: ts.CompilerOptions,
  ) {
    this.cache = ts.createModuleResolutionCache(root, (name) => name, options);
    this.host = {
      ...ts.sys,
      getCurrentDirectory: () => root,
      fileExists: (file) => !file.startsWith(`${root}/${CACHE_FOLDER}/`) && ts.sys.fileExists(file),
    };
  }

  resolve(specifier: string, importer: string): ts.ResolvedModuleWithFailedLookupLocations {
    const { options, host, cache } = this;
    const result = ts.resolveModuleName(
      specifier,
      importer,
      options,
      host,
      cache,
      undefined,
      ts.ModuleKind.ESNext,
    );
    if (result.resolvedModule) this.#remember(specifier, importer, result.resolvedModule);
    return result;
  }

  /** The files that import `file`, or once did. */
  importersOf(file: string): string[] {
    return [...(this.#importers.get(file)?.keys() ?? [])];
  }

  /** `files`, and all that import one of them, however indirectly. */
  dependentsOf(files: Iterable<string>): Set<string> {
    const dependents = new Set(files);
    for (const file of dependents) this.importersOf(file).forEach((importer) => dependents.add(importer));
    return dependents;
  }

  /** Whether some file of `program` imports `file`. */
  isImported(file: string, program: ts.Program): boolean {
    return [...(this.#importers.get(file) ?? [])].some(([importer, specifier]) => {
      const { importedFiles } = ts.preProcessFile(program.getSourceFile(importer)?.text ?? '');
      return importedFiles.some(({ fileName }) => fileName === specifier);
    });
  }

  #remember(specifier: string, importer: string, module: ts.ResolvedModuleFull): void {
    const { resolvedFileName: target, extension, isExternalLibraryImport } = module;
    this.#importers.set(
      target,
      (this.#importers.get(target) ?? new Map<string, string>()).set(importer, specifier),
    );
    if (!isExternalLibraryImport || specifier.startsWith('.') || !/^\.[cm]?tsx?$/.test(extension)) return;
    const known = this.sourceImports.get(importer) ?? new Map<string, string>();
    this.sourceImports.set(importer, known.set(specifier, target));
  }
}

/** A static `import` or `export ... from`. */
export interface StaticImport {
  readonly specifier: ts.StringLiteral;
  readonly typeOnly: boolean;
}

export function staticImports(file: ts.SourceFile): StaticImport[] {
  return file.statements.flatMap((node) => {
    if (!ts.isImportDeclaration(node) && !ts.isExportDeclaration(node)) return [];
    const specifier = node.moduleSpecifier;
    if (!specifier || !ts.isStringLiteral(specifier)) return [];
    const typeOnly = ts.isImportDeclaration(node)
      ? node.importClause?.phaseModifier === ts.SyntaxKind.TypeKeyword
      : node.isTypeOnly;
    return [{ specifier, typeOnly }];
  });
}
