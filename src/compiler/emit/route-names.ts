import type { Manifest } from '../manifest/manifest.js';
import { literal } from './code.js';
import { renderFrame } from './frame.js';

/** The file `route-names.ts`, which gives `route()` its types. */
export function emitRouteNames(routeNames: Manifest['routeNames'], complete: boolean): string {
  const types = new Map<string, Set<string>>();
  for (const [name, path] of routeNames) {
    types.set(name, (types.get(name) ?? new Set<string>()).add(path === null ? 'string' : literal(path)));
  }
  const members = [...types].map(([name, paths]) => `    ${literal(name)}: ${[...paths].join(' | ')};\n`);
  return renderFrame('route-names.ts', { members: members.join(''), complete });
}
