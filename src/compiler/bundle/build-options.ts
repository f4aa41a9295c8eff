import path from 'node:path';
import type { BuildOptions } from 'esbuild';
import { bundlePath, CACHE_FOLDER } from '../cache/paths.js';
import { MODULE_BANNER } from './app-sources.js';

/** How `.helix/app.ts` becomes `.helix/app.mjs`. Packages stay outside. */
export function buildOptions(root: string, hasTsconfig: boolean): BuildOptions & { write: false } {
  return {
    absWorkingDir: path.normalize(root),
    entryPoints: [`./${CACHE_FOLDER}/app.js`],
    outfile: bundlePath(root),
    bundle: true,
    write: false,
    platform: 'node',
    format: 'esm',
    target: 'node20.19',
    packages: 'external',
    keepNames: true,
    // An app's "sideEffects": false must not drop what its files do at the top.
    ignoreAnnotations: true,
    sourcemap: 'external',
    sourcesContent: false,
    logLevel: 'silent',
    banner: { js: MODULE_BANNER },
    // Left to itself, esbuild would use the tsconfig.json of a folder above the app.
    ...(hasTsconfig ? { tsconfig: path.join(root, 'tsconfig.json') } : { tsconfigRaw: '{}' }),
  };
}
