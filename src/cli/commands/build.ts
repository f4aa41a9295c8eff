import type { Command } from 'commander';
import type { BuildOptions } from '../../compiler/build/build-app.js';
import { readFreshManifest } from '../../compiler/cache/freshness.js';
import { compileApp, printDiagnostics, repeatWarnings } from '../app-cache.js';
import { appRoot } from '../app-root.js';
import { ReportedFailure } from '../failure.js';
import { print, printError } from '../output.js';
import { printTable } from '../table.js';

interface Options extends BuildOptions {
  readonly strict?: boolean;
}

export function define(command: Command): void {
  command
    .description('bundle the app into dist/server.mjs, which runs with plain node')
    .option('--external <packages...>', 'leave these packages out, and list them in dist/package.json')
    .option('--strict', 'treat warnings as errors')
    .option('-f, --force', 'overwrite files in dist/ that no build made')
    .action(build);
}

async function build({ strict, ...options }: Options): Promise<void> {
  const root = appRoot();
  const fresh = readFreshManifest(root);
  if (fresh) repeatWarnings(root, fresh, { strict });
  else await compileApp(root, { strict });
  const { buildApp } = await import('../../compiler/build/build-app.js');
  const result = await buildApp(root, options);
  if (!result.ok) {
    printDiagnostics(root, result.diagnostics);
    throw new ReportedFailure();
  }
  for (const warning of result.warnings) printError(`warning: ${warning}`);
  print('Built dist/server.mjs.');
  if (result.externals.length === 0) return;
  print('\nAway from the app, run "npm install" in dist/ for these:\n');
  printTable(
    ['Package', 'Version', 'Why it is not bundled'],
    result.externals.map(({ target, reason }) => [target.name, target.version, reason]),
  );
}
