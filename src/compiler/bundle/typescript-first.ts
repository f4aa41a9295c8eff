import fs from 'node:fs';
import path from 'node:path';
import type { Plugin } from 'esbuild';

const SCRIPT = /\.[cm]?js$/;

/** The TypeScript file that lies beside a JavaScript file of the app, which is then an old output of `tsc`. */
export function sourceOf(script: string): string | undefined {
  if (!SCRIPT.test(script) || script.split(path.sep).includes('node_modules')) return undefined;
  const source = script.replace(/js$/, 'ts');
  return fs.existsSync(source) ? source : undefined;
}

/** Takes `./user.js` to mean `user.ts` even when both exist, as TypeScript does. esbuild would take the other. */
export function typescriptFirst(): Plugin {
  return {
    name: 'helix-typescript-first',
    setup(build) {
      build.onResolve({ filter: SCRIPT }, async ({ path: specifier, importer, resolveDir, kind }) => {
        if (!/\.[cm]?tsx?$/.test(importer)) return undefined;
        const source = await build.resolve(specifier.replace(/js$/, 'ts'), { importer, resolveDir, kind });
        const isSource = source.errors.length === 0 && !source.external && source.namespace === 'file';
        const script = source.path.replace(/ts$/, 'js');
        // For a path that a plugin gives, esbuild forgets the package's "type", so it gives none without need.
        return isSource && fs.existsSync(script) && sourceOf(script) ? { path: source.path } : undefined;
      });
    },
  };
}
