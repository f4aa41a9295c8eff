import path from 'node:path';
import type { Plugin } from 'esbuild';
import { slashed } from '../cache/paths.js';

/** By importing file and then by specifier, the TypeScript file that a package's name stands for. */
export type SourceImports = Readonly<Record<string, ReadonlyMap<string, string>>>;

/** Bundles the packages that are TypeScript source, as those of a workspace often are. Node could not load them. */
export function sourcePackages(current: () => SourceImports): Plugin {
  return {
    name: 'helix-source-packages',
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ importer, path: specifier }) => {
        const file = current()[slashed(importer)]?.get(specifier);
        return file === undefined ? undefined : { path: path.normalize(file) };
      });
    },
  };
}
