import fs from 'node:fs';
import path from 'node:path';
import { context as createContext, type BuildContext, type BuildOptions, type Plugin } from 'esbuild';
import type { Inputs } from '../cache/inputs.js';
import { bundlePath, cacheDir } from '../cache/paths.js';
import { makeCacheDir } from '../cache/write-cache.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import type { GeneratedFiles } from '../emit/emit-files.js';
import { appSources, MODULE_BANNER } from './app-sources.js';
import { bundleErrors } from './bundle-errors.js';
import { sourcePackages, type SourceImports } from './source-packages.js';

export interface Bundle {
  /** The bundle and its source map, by their names in `.helix/`. */
  readonly files: Readonly<Record<string, Uint8Array>>;
  readonly diagnostics: readonly Diagnostic[];
}

/** Bundles generated files, before they are on disk, with the app's own. Packages stay outside. */
export class Bundler {
  #generated: GeneratedFiles = {};
  #sourceImports: SourceImports = new Map();
  #resident:
    { readonly hasTsconfig: boolean; readonly context: Promise<BuildContext<{ write: false }>> } | undefined;

  constructor(
    private readonly root: string,
    private readonly inputs: Inputs,
  ) {}

  async bundle(generated: GeneratedFiles, sourceImports: SourceImports): Promise<Bundle> {
    // esbuild resolves nothing from a folder that does not exist.
    const diagnostics = makeCacheDir(this.root);
    if (diagnostics.length > 0) return { files: {}, diagnostics };
    this.#generated = generated;
    this.#sourceImports = sourceImports;
    try {
      const { outputFiles } = await (await this.#context()).rebuild();
      const files = Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), file.contents]));
      return { files, diagnostics: [] };
    } catch (error) {
      return { files: {}, diagnostics: bundleErrors(error) };
    }
  }

  async dispose(): Promise<void> {
    const resident = this.#resident;
    this.#resident = undefined;
    await resident?.context.then(
      (context) => context.dispose(),
      () => undefined,
    );
  }

  async #context(): Promise<BuildContext<{ write: false }>> {
    const hasTsconfig = this.inputs.read(`${this.root}/tsconfig.json`) !== undefined;
    if (this.#resident?.hasTsconfig !== hasTsconfig) await this.dispose();
    this.#resident ??= { hasTsconfig, context: createContext(this.#options(hasTsconfig)) };
    return this.#resident.context;
  }

  #options(hasTsconfig: boolean): BuildOptions & { write: false } {
    const { root } = this;
    const folder = cacheDir(root);
    const read = (file: string): string | undefined =>
      path.dirname(file) === folder ? this.#generated[path.basename(file)] : this.inputs.read(file);
    return {
      absWorkingDir: path.normalize(root),
      entryPoints: ['./.helix/app.js'],
      outfile: bundlePath(root),
      bundle: true,
      write: false,
      platform: 'node',
      format: 'esm',
      target: 'node20.19',
      packages: 'external',
      keepNames: true,
      ignoreAnnotations: true,
      sourcemap: 'linked',
      sourcesContent: false,
      logLevel: 'silent',
      banner: { js: MODULE_BANNER },
      // Left to itself, esbuild would use the tsconfig.json of a folder above the app.
      ...(hasTsconfig ? { tsconfig: path.join(root, 'tsconfig.json') } : { tsconfigRaw: '{}' }),
      plugins: [
        this.#generatedModules(folder),
        sourcePackages(() => this.#sourceImports),
        appSources(root, read),
      ],
    };
  }

  #generatedModules(folder: string): Plugin {
    return {
      name: 'helix-generated',
      setup: (build) => {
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
}
