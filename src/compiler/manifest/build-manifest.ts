import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { perObject } from '../per-object.js';
import type { ScannedApp } from '../scan/scanner.js';
import type { FullManifest } from './manifest.js';
import type { DeclaredRoutes } from './routes.js';

/** The lists keep their identity while the routes are not read again, which lets the emitters skip them. */
const routeFields = perObject(({ routes, names, namesComplete, globalMiddleware }: DeclaredRoutes) => ({
  routes: routes.map(({ route }) => route),
  routeNames: names.map(({ name, path }) => [name, path ?? null] as const),
  routeNamesComplete: namesComplete,
  globalMiddleware,
}));

/** What is kept of a scan that passed its checks. */
export function buildManifest(
  { declared, ...app }: ScannedApp,
  diagnostics: readonly Diagnostic[],
): FullManifest {
  return { ...routeFields(declared), ...app, diagnostics };
}
