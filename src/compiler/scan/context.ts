import type { ts } from 'ts-morph';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { ExportRef, SourceLocation } from '../manifest/source.js';

/** What every part of the scan works with. */
export interface ScanContext {
  readonly root: string;
  readonly program: ts.Program;
  readonly checker: ts.TypeChecker;
  /** The app's own source files, in path order: no packages, declarations, tests or generated code. */
  readonly appFiles: readonly ts.SourceFile[];
  locate(node: ts.Node): SourceLocation;
  report(diagnostic: Diagnostic): void;
  /** Follows imports and re-exports to the symbol that was declared. */
  resolve(symbol: ts.Symbol): ts.Symbol;
  /** The name under which Helix declares a symbol (`Request`, `Body`, `Int`), if it is one of Helix's. */
  helixName(symbol: ts.Symbol | undefined): string | undefined;
  /** How to import a class or function, unless it is not exported. */
  exportOf(symbol: ts.Symbol): ExportRef | undefined;
  /**
   * Runs `read`, or under `--watch` reuses its plain-data result and its diagnostics while neither `file`
   * nor anything that it imports, however indirectly, has changed.
   */
  cached<T>(file: ts.SourceFile, key: string, read: () => T): T;
  /** Like `cached`, but an edit to `file` itself does not end it: the caller has to allow for that. */
  cachedByImports<T>(file: ts.SourceFile, key: string, read: () => T): T;
}

/** A handler as the route reader found it. */
export type HandlerSite = {
  /** The `routeKey` of its route; missing when the path or the methods are computed. */
  readonly key: string | undefined;
  /** The parameters of its route, as far as the path is known. */
  readonly routeParams: readonly { readonly name: string; readonly optional: boolean }[];
  /** The handler argument of the call that declares the route. */
  readonly node: ts.Node;
} & (
  | {
      readonly kind: 'closure';
      /** The function written there or referred to, else an expression whose type has a call signature. */
      readonly closure: ts.Node;
    }
  | {
      readonly kind: 'action';
      /** A class that is known to have `method`. */
      readonly controller: ts.Symbol;
      readonly method: string;
      /** The text before the `@`, for a handler written as a string. */
      readonly alias?: string;
    }
);
