// What happens to a request that no route answers.
import { ANY, joinPaths, type RouteSpec } from './route-key.js';

/** The methods to list in `Allow`: HEAD follows from GET, and OPTIONS is always answered. */
export function allowedMethods(declared: readonly string[]): string[] {
  const implied = declared.includes('GET') ? ['HEAD', 'OPTIONS'] : ['OPTIONS'];
  return [...new Set([...declared, ...implied])];
}

/** Orders fallbacks so that the one of the innermost group is tried first. */
export function innermostFirst(a: RouteSpec, b: RouteSpec): number {
  return depthOf(b) - depthOf(a);
}

/** A fallback as a route that matches all that it covers. */
export function catchAll({ path }: RouteSpec): RouteSpec {
  return { methods: [ANY], path: joinPaths(path, '*') };
}

function depthOf({ path }: RouteSpec): number {
  return path === '/' ? 0 : path.split('/').length;
}
