import path from 'node:path';
import { bundleErrors } from '../bundle/bundle-errors.js';
import { slashed } from '../cache/paths.js';
import type { Diagnostic } from '../diagnostics/diagnostic.js';
import { bundleApp, type AppBundle } from './bundle-app.js';
import { bundleLibraries } from './bundle-libraries.js';
import { copiedFiles } from './copied-files.js';
import { docsFiles } from './docs-files.js';
import type { External } from './externals.js';
import { portable } from './portable.js';
import { precompile } from './precompile.js';
import { readSite, type BuildSite } from './site.js';
import { writeDist, type Entry } from './write-dist.js';

export interface BuildOptions {
  /** Packages to leave outside, besides those of `helix.external`. */
  readonly external?: readonly string[];
  /** Whether to overwrite files in `dist/` that no build made. */
  readonly force?: boolean;
}

export type BuildResult =
  | { readonly ok: true; readonly externals: readonly External[]; readonly warnings: readonly string[] }
  | { readonly ok: false; readonly diagnostics: readonly Diagnostic[] };

/** Writes `dist/` for an app whose `.helix/` is fresh. */
export async function buildApp(
  root: string,
  { external = [], force = false }: BuildOptions,
): Promise<BuildResult> {
  const site = readSite(root, external);
  try {
    const bundle = await bundleApp(site);
    const warnings = addUnimported(site, bundle);
    const { externals } = bundle;
    const dist = { entries: await entriesOf(site, bundle), dependencies: externals.dependencies() };
    const overwritten = writeDist(site.out, dist, force).map(
      (name) => `Overwrote dist/${name}, which no build made.`,
    );
    return {
      ok: true,
      externals: externals.list(),
      warnings: [...warnings, ...externals.warnings(), ...overwritten],
    };
  } catch (error) {
    return { ok: false, diagnostics: bundleErrors(error) };
  }
}

/** Lists the packages that code finds at run time by itself, and warns of those that were named in vain. */
function addUnimported({ named, helix }: BuildSite, { survey, externals }: AppBundle): string[] {
  const tied = survey.mustBundle().add(helix);
  for (const target of named.filter((one) => !tied.has(one))) {
    externals.add({ alias: target.name, target, reason: 'named as external' });
  }
  for (const [alias, target] of survey.lookedUp)
    externals.add({ alias, target, reason: 'is looked up by path' });
  return named
    .filter((one) => tied.has(one))
    .map(({ name }) => `${name} is bundled all the same, so that there is one copy of Helix.`);
}

async function entriesOf(site: BuildSite, bundle: AppBundle): Promise<Map<string, Entry>> {
  const entries = new Map([...copiedFiles(site, bundle.survey.readers), ...docsFiles(site)]);
  for (const file of [...bundle.files, ...(await bundleLibraries(site, bundle))]) {
    entries.set(slashed(path.relative(site.out, file.path)), { contents: portable(site, file) });
  }
  for (const [name, link] of bundle.externals.links()) entries.set(name, { link });
  precompile(entries, bundle.main);
  return entries;
}
