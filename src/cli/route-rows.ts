import type { Manifest } from './app-cache.js';

/** A route as `route:list --json` prints it. */
export interface RouteRow {
  readonly methods: readonly string[];
  readonly path: string;
  readonly name: string | null;
  readonly handler: string;
  readonly middleware: readonly string[];
  /** `file:line:column`, or null for a route that only the booted app knows. */
  readonly source: string | null;
}

/** The routes that the compiler read. */
export function compiledRows(manifest: Manifest): RouteRow[] {
  return manifest.routes.map(({ methods, path, name, handler, middleware, source }) => ({
    methods,
    path,
    name: name ?? null,
    handler,
    middleware,
    source: `${source.file}:${source.line}:${source.column}`,
  }));
}
