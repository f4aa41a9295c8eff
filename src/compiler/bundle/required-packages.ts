import { createRequire, isBuiltin } from 'node:module';
import type { OnResolveArgs, Plugin } from 'esbuild';
import { literal } from '../emit/code.js';

/** A path in this namespace is a module that requires the package of that name. */
export const NAMESPACE = 'require';

/**
 * In an app that is not a module, an `import` of a package stands for a `require`. The bundle is a module, where
 * `lodash/get` would need its extension and a CommonJS package's named exports might be missed.
 */
export function requiredPackages(isCommonJs: () => boolean): Plugin {
  return {
    name: 'helix-required-packages',
    setup(build) {
      build.onResolve({ filter: /^[^./#]/ }, (found) => {
        if (found.namespace === NAMESPACE) return { path: found.path, external: true };
        return isCommonJs() && standsForRequire(found)
          ? { path: found.path, namespace: NAMESPACE }
          : undefined;
      });
      build.onLoad({ filter: /./, namespace: NAMESPACE }, ({ path }) => ({
        contents: `module.exports = require(${literal(path)});`,
      }));
    },
  };
}

/** Whether an import, in an app that is not a module, is of something that `require` finds. */
export function standsForRequire({ kind, importer, path }: OnResolveArgs): boolean {
  if (kind !== 'import-statement' || /\.m[jt]s$/.test(importer)) return false;
  if (isBuiltin(path) || /^helix-framework(?:\/|$)/.test(path)) return false;
  try {
    return createRequire(importer).resolve(path) !== '';
  } catch {
    // A path alias, or a package that can only be imported.
    return false;
  }
}
