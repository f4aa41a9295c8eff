import { ts } from 'ts-morph';
import { CACHE_FOLDER } from '../../cache/paths.js';

/** Resolves imports, and remembers which file imports which. */
export class Modules {
  readonly cache: ts.ModuleResolutionCache;
  /** The file system without `.helix/`: what is generated must not feed the next compile. */
  readonly host: ts.ModuleResolutionHost;
  readonly #importers = new Map<string, Set<string>>();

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
    const target = result.resolvedModule?.resolvedFileName;
    if (target !== undefined)
      this.#importers.set(target, (this.#importers.get(target) ?? new Set()).add(importer));
    return result;
  }

  /** `files`, and all that import one of them, however indirectly. */
  dependentsOf(files: Iterable<string>): Set<string> {
    const dependents = new Set(files);
    for (const file of dependents) this.#importers.get(file)?.forEach((importer) => dependents.add(importer));
    return dependents;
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
