import path from 'node:path';
import { build, type OutputFile } from 'esbuild';
import { literal } from '../emit/code.js';
import { COMMON_OPTIONS, type AppBundle } from './bundle-app.js';
import type { BuildSite } from './site.js';

/** Bundles each library that Helix loads on demand into a file of its own in `lib/`. */
export async function bundleLibraries(site: BuildSite, { survey }: AppBundle): Promise<OutputFile[]> {
  const { root, packages, helix, named } = site;
  const builds = [...survey.libraries].map(async ([name, isOptional]) => {
    const from = isOptional
      ? [root, helix.folder].find((folder) => packages.find(folder, name))
      : helix.folder;
    if (from === undefined || (isOptional && named.some((one) => one.name === name))) return [];
    const { outputFiles } = await build({
      ...COMMON_OPTIONS,
      absWorkingDir: root,
      stdin: { contents: `module.exports = require(${literal(name)});`, resolveDir: from },
      outfile: path.join(site.out, 'lib', `${name}.cjs`),
      format: 'cjs',
      tsconfigRaw: '{}',
    });
    return outputFiles;
  });
  return (await Promise.all(builds)).flat();
}
