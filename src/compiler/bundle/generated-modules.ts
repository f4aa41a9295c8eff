import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';

/** Resolves imports of and from the generated files in `folder`, which are not on disk yet. */
export function generatedModules(folder: string): Plugin {
  return {
    name: 'helix-generated-modules',
    setup(build) {
      build.onResolve({ filter: /^\.\/[\w-]+\.js$|\.helix\/[\w-]+(\.[jt]s)?$/ }, (found) => {
        const file = path.resolve(found.resolveDir, found.path).replace(/(\.[jt]s)?$/, '.ts');
        return path.dirname(file) === folder ? { path: file } : undefined;
      });
      // An extension's provider is loaded from where it is installed, like the rest of its package.
      build.onResolve({ filter: /^(\.\.\/)+node_modules\/.*\.[cm]?js$/ }, (found) => {
        const isInstalled = found.resolveDir === folder && fs.existsSync(path.resolve(folder, found.path));
        return isInstalled ? { path: found.path, external: true } : undefined;
      });
    },
  };
}
