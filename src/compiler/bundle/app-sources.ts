import path from 'node:path';
import type { Plugin } from 'esbuild';
import { cacheDir, relativeTo, slashed } from '../cache/paths.js';
import { literal } from '../emit/code.js';
import { pinModulePaths } from '../scan/module-paths.js';

/** Gives a bundle the `require` that CommonJS files need, and each of the app's files its own `import.meta`. */
export const MODULE_BANNER = `const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
const __helixMetaOf = (file) => {
  const { fileURLToPath, pathToFileURL } = process.getBuiltinModule('node:url');
  const { dirname, resolve } = process.getBuiltinModule('node:path');
  const filename = resolve(fileURLToPath(import.meta.url), '../..', file);
  const url = pathToFileURL(filename).href;
  const from = (name) => (/^\\.\\.?\\//.test(name) ? new URL(name, url).href : import.meta.resolve(name));
  return { url, filename, dirname: dirname(filename), resolve: from };
};`;

/**
 * Loads source files with `read`, keeping what they know of their own place. The bundle needs `MODULE_BANNER`,
 * and must lie in a folder directly inside the app's.
 */
export function appSources(root: string, read: (file: string) => string | undefined): Plugin {
  return {
    name: 'helix-app-sources',
    setup(build) {
      build.onLoad({ filter: /\.(?:[cm]?[jt]sx?|json|txt)$/, namespace: 'file' }, ({ path: file }) => {
        const text = read(file);
        if (text === undefined) return undefined;
        const isAppCode = /sx?$/.test(file) && path.dirname(file) !== cacheDir(root);
        const meta = `__helixMetaOf(${literal(relativeTo(root, slashed(file)))})`;
        return { contents: isAppCode ? pinModulePaths(file, text, meta) : text, loader: 'default' };
      });
    },
  };
}
