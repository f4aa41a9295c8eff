import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import type { Plugin } from 'esbuild';
import { cacheDir, slashed } from '../cache/paths.js';
import { literal } from '../emit/code.js';
import { withEagerDefault } from '../scan/eager-default.js';
import { pinModulePaths } from '../scan/module-paths.js';
import { packageName } from '../scan/project/packages.js';
import { readSelfReferences } from '../scan/self-references.js';
import { hasDocsPage } from './docs-files.js';
import type { Package } from './packages.js';
import type { BuildSite } from './site.js';
import type { Survey } from './survey.js';

const LIBRARY_CALL = /\b(lazy|optional)Library\(\s*'([^']+)'/g;
const BUILT_IN_IMPORT = /^import (\{[^}]*\}|\w+) from ('node:[\w/]+');/gm;
/** `server.mjs` has read `.env` and moved to the root before it loads the app. */
const ENVIRONMENT = 'export const root = process.cwd();';

/** Where `dist/` keeps the files of a bundled package that reads them. */
export function copyFolder({ name, version }: Package): string {
  return `packages/${name}@${version}`;
}

/** Loads each source file as the bundle needs it, and notes what it uses. */
export function loadSources({ root, packages, helix }: BuildSite, survey: Survey): Plugin {
  /** An `import` of a built-in module runs all of its lazy getters, which for node:http loads a whole HTTP client. */
  function helixSource(text: string): string {
    for (const [, kind, name] of text.matchAll(LIBRARY_CALL))
      survey.libraries.set(name!, kind === 'optional');
    return text.replace(
      BUILT_IN_IMPORT,
      (_, names: string, from: string) =>
        `const ${names.replaceAll(' as ', ': ')} = process.getBuiltinModule(${from});`,
    );
  }

  function otherSource(file: string, written: string, owner: Package | undefined): string {
    const { text, makesPaths, resolved } = readSelfReferences(file, written);
    if (owner && makesPaths) survey.readers.add(owner);
    for (const name of resolved.filter((one) => !isBuiltin(one)).map(packageName)) {
      const target = packages.find(path.dirname(file), name);
      if (target && target !== helix) survey.lookedUp.set(name, target);
    }
    const inside = slashed(path.relative(owner?.folder ?? root, file));
    const place = owner
      ? `'folder', ${literal(`${copyFolder(owner)}/${inside}`)}`
      : `'root', ${literal(inside)}`;
    // Every boot runs the route files, so their functions belong in the compiled code.
    const isRouteFile = path.dirname(file) === path.join(root, 'routes');
    return pinModulePaths(file, isRouteFile ? withEagerDefault(file, text) : text, `__helixMetaOf(${place})`);
  }

  const docsServer = path.join(helix.folder, 'dist/runtime/openapi/serve-docs.js');
  return {
    name: 'helix-sources',
    setup(build) {
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: 'file' }, async ({ path: file }) => {
        if (file === path.join(cacheDir(root), 'environment.ts')) return { contents: ENVIRONMENT };
        // Unused, the docs page would still split the router off into a chunk of its own, and so slow the start.
        if (file === docsServer && !hasDocsPage(root)) return { contents: '' };
        const text = await fs.promises.readFile(file, 'utf8');
        const owner = packages.ownerOf(file);
        return {
          contents: owner === helix ? helixSource(text) : otherSource(file, text, owner),
          loader: 'default',
        };
      });
    },
  };
}
