import fs from 'node:fs';
import path from 'node:path';
import { build, type BuildFailure, type BuildOptions, type OutputFile } from 'esbuild';
import { requiredPackages } from '../bundle/required-packages.js';
import { typescriptFirst } from '../bundle/typescript-first.js';
import { literal } from '../emit/code.js';
import { Externals } from './externals.js';
import { loadSources } from './load-sources.js';
import type { Package } from './packages.js';
import { resolveImports } from './resolve-imports.js';
import type { BuildSite } from './site.js';
import { Survey } from './survey.js';

/** The app, its packages and Helix, bundled. */
export interface AppBundle {
  /** The name in `dist/` of the chunk that exports `createApp`. */
  readonly main: string;
  readonly files: readonly OutputFile[];
  readonly survey: Survey;
  readonly externals: Externals;
}

/** What the app's bundle and Helix's libraries share. Names stay, so that messages and logs make sense. */
export const COMMON_OPTIONS = {
  bundle: true,
  write: false,
  platform: 'node',
  target: 'node20.19',
  // Without a list, esbuild prefers builds that are meant for bundlers to those that Node would load.
  conditions: ['module-sync'],
  minifyWhitespace: true,
  lineLimit: 200,
  logLevel: 'silent',
} satisfies BuildOptions;

const REQUIRE = "const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);";

/** Bundles everything, which shows what can't be bundled, and then again without that. */
export async function bundleApp(site: BuildSite): Promise<AppBundle> {
  const survey = new Survey(site.packages);
  const trial = bundleWithout(new Map(), site, survey);
  await trial.catch(({ errors = [] }: Partial<BuildFailure>) => {
    for (const { location } of errors) {
      const owner = location && site.packages.ownerOf(path.resolve(site.root, location.file));
      if (owner) survey.refused.add(owner);
    }
  });
  const reasons = survey.externals(site.named);
  return reasons.size === 0 ? trial : bundleWithout(reasons, site, new Survey(site.packages));
}

async function bundleWithout(
  reasons: Map<Package, string>,
  site: BuildSite,
  survey: Survey,
): Promise<AppBundle> {
  const { root, out, packages, helix } = site;
  const externals = new Externals(root, packages, reasons);
  const runtime = (file: string): string => path.join(helix.folder, 'dist/runtime/bundle', file);
  const tsconfig = path.join(root, 'tsconfig.json');
  const entry = `import { runBundle } from ${literal(runtime('run-bundle.js'))};
    void runBundle(import.meta.dirname, () => import('./.helix/app.js'));`;
  const { outputFiles, metafile } = await build({
    ...COMMON_OPTIONS,
    absWorkingDir: root,
    stdin: { contents: entry, resolveDir: root, sourcefile: 'server.mjs' },
    outdir: out,
    entryNames: 'server',
    chunkNames: 'chunks/[hash]',
    assetNames: 'chunks/[name]-[hash]',
    outExtension: { '.js': '.mjs' },
    loader: { '.node': 'copy' },
    format: 'esm',
    splitting: true,
    metafile: true,
    keepNames: true,
    ignoreAnnotations: true,
    sourcemap: 'linked',
    sourcesContent: false,
    banner: { js: REQUIRE },
    inject: [runtime('injected.js')],
    // Left to itself, esbuild would use the tsconfig.json of a folder above the app.
    ...(fs.existsSync(tsconfig) ? { tsconfig } : { tsconfigRaw: '{}' }),
    // Which imports stand for a `require` is decided with the externals, as it matters for no others.
    plugins: [
      requiredPackages(() => false),
      typescriptFirst(),
      resolveImports(site, survey, externals),
      loadSources(site, survey),
    ],
  });
  const [main] = Object.entries(metafile.outputs).find(
    ([, { entryPoint }]) => entryPoint === '.helix/app.ts',
  )!;
  return { main: path.posix.relative('dist', main), files: outputFiles, survey, externals };
}
