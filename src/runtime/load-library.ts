import { createRequire } from 'node:module';

/** Loads one of Helix's own dependencies. `helix build` replaces this module with one that reads `dist/`. */
export function loadLibrary(name: string): unknown {
  return createRequire(import.meta.url)(name);
}
