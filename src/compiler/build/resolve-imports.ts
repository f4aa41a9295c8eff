import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { OnResolveArgs, OnResolveResult, Plugin, ResolveResult } from 'esbuild';
import { NAMESPACE, standsForRequire } from '../bundle/required-packages.js';
import { packageName } from '../scan/project/packages.js';
import type { Externals } from './externals.js';
import type { BuildSite } from './site.js';
import type { Survey } from './survey.js';

const ASKED_BY_PLUGIN = Symbol('asked by the plugin');

/** Points every import of Helix at the app's copy, leaves `externals` outside, and notes who imports whom. */
export function resolveImports(
  { root, isModule, packages, helix }: BuildSite,
  survey: Survey,
  externals: Externals,
): Plugin {
  function settle(asked: OnResolveArgs, found: ResolveResult): OnResolveResult | undefined {
    const importer = packages.ownerOf(asked.importer);
    // Packages load drivers that need not be installed, and only when they are asked to.
    if (found.errors.length > 0) {
      const isOptional = importer && asked.kind !== 'import-statement' && !asked.path.startsWith('.');
      return isOptional ? { path: asked.path, external: true } : undefined;
    }
    const target = packages.ownerOf(found.path);
    if (!target || target === importer || target === helix) return undefined;
    survey.addImport(importer, target);
    const name = packageName(asked.path);
    if (packages.find(asked.resolveDir, name) !== target || name.startsWith('.'))
      return void survey.tie(target);
    const alias = externals.aliasOf(name, target);
    if (alias === undefined) return undefined;
    const specifier = alias + asked.path.slice(name.length);
    const isRequired = !importer && !isModule && standsForRequire(asked);
    return isRequired ? { path: specifier, namespace: NAMESPACE } : { path: specifier, external: true };
  }

  return {
    name: 'helix-imports',
    setup(build) {
      build.onResolve({ filter: /^helix-framework(\/|$)/ }, ({ path: name, importer, kind, pluginData }) => {
        if (pluginData === ASKED_BY_PLUGIN) return undefined;
        survey.tie(packages.ownerOf(importer));
        return build.resolve(name, { kind, resolveDir: root, pluginData: ASKED_BY_PLUGIN });
      });
      build.onResolve({ filter: /^[^.]|^\.\.\// }, async (asked) => {
        const { kind, importer, resolveDir } = asked;
        if (asked.pluginData === ASKED_BY_PLUGIN || isBuiltin(asked.path) || !path.isAbsolute(importer))
          return undefined;
        if (packages.ownerOf(importer) === helix) return undefined;
        return settle(
          asked,
          await build.resolve(asked.path, { kind, importer, resolveDir, pluginData: ASKED_BY_PLUGIN }),
        );
      });
    },
  };
}
