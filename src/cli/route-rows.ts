import type { Manifest } from '../compiler/manifest/manifest.js';
import { routeKey } from '../routing/route-key.js';
import type { RouteInfo } from '../runtime/router/route.js';
import { currentManifest } from './app-cache.js';
import { inspectApp } from './inspect-app.js';

/** A route as `route:list --json` prints it. */
export interface RouteRow extends Omit<RouteInfo, 'name'> {
  readonly name: string | null;
  /** `file:line:column`, or null for a route that only the booted app knows. */
  readonly source: string | null;
}

/** The routes that the compiler read or, with `boot`, those that the running app has. */
export async function readRoutes(
  root: string,
  boot = false,
): Promise<{ manifest: Manifest; rows: RouteRow[] }> {
  const manifest = await currentManifest(root);
  const compiled = manifest.routes.map((route) => {
    const { file, line, column } = route.source;
    return rowOf({ ...route, name: route.name }, `${file}:${line}:${column}`);
  });
  if (!boot) return { manifest, rows: compiled };

  const sources = new Map<string, (string | null)[]>();
  for (const row of compiled) sources.set(routeKey(row), [...(sources.get(routeKey(row)) ?? []), row.source]);
  const routes = await inspectApp(root, 'routes');
  return {
    manifest,
    rows: routes.map((route) => rowOf(route, sources.get(routeKey(route))?.shift() ?? null)),
  };
}

function rowOf({ methods, path, name, handler, middleware }: RouteInfo, source: string | null): RouteRow {
  return { methods, path, name: name ?? null, handler, middleware, source };
}
