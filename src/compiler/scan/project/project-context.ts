import path from 'node:path';
import { ts } from 'ts-morph';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { ExportRef, SourceLocation } from '../../manifest/source.js';
import type { ScanContext } from '../context.js';
import { ExportFinder } from './exports.js';
import { locateNode } from './locate.js';
import type { Memos } from './memo.js';
import type { Modules } from './modules.js';

/** The context of one scan of a project. */
export class ProjectContext implements ScanContext {
  readonly checker: ts.TypeChecker;
  readonly appFiles: readonly ts.SourceFile[];
  /** What has been reported so far. */
  readonly diagnostics: Diagnostic[] = [];
  /** The folder of the declarations of the Helix that the app imports, unless none is installed. */
  readonly helixFolder: string | undefined;
  readonly #exports: ExportFinder;

  constructor(
    readonly root: string,
    readonly program: ts.Program,
    readonly modules: Modules,
    private readonly memos: Memos,
    /** The files that changed since the last scan; missing when nothing of that scan still holds. */
    readonly changed: ReadonlySet<string> | undefined,
  ) {
    this.checker = program.getTypeChecker();
    this.appFiles = program
      .getSourceFiles()
      .filter((file) => !file.isDeclarationFile && !file.fileName.endsWith('.json'))
      .filter(
        (file) => !file.fileName.includes('/node_modules/', file.fileName.startsWith(root) ? root.length : 0),
      )
      .sort((a, b) => (a.fileName < b.fileName ? -1 : 1));
    const helix = modules.resolve('helix-framework', `${root}/package.json`).resolvedModule;
    this.helixFolder = helix && `${path.posix.dirname(helix.resolvedFileName)}/`;
    this.#exports = new ExportFinder(this, modules);
  }

  readonly locate = (node: ts.Node): SourceLocation => locateNode(this.root, node);

  readonly report = (diagnostic: Diagnostic): void => {
    this.diagnostics.push(diagnostic);
  };

  readonly resolve = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias
      ? this.checker.getAliasedSymbol(symbol)
      : this.checker.getExportSymbolOfSymbol(symbol);

  readonly helixName = (symbol: ts.Symbol | undefined): string | undefined => {
    const { helixFolder } = this;
    if (!symbol || helixFolder === undefined) return undefined;
    const { declarations, name } = this.resolve(symbol);
    return declarations?.some((node) => node.getSourceFile().fileName.startsWith(helixFolder))
      ? name
      : undefined;
  };

  readonly exportOf = (symbol: ts.Symbol): ExportRef | undefined => this.#exports.find(this.resolve(symbol));

  readonly cached = <T>(file: ts.SourceFile, key: string, read: () => T): T =>
    this.memos.byFile.recall(file.fileName, key, this.diagnostics, read);

  readonly cachedByImports = <T>(file: ts.SourceFile, key: string, read: () => T): T =>
    this.memos.byImports.recall(file.fileName, key, this.diagnostics, read);
}
