import type { Command } from 'commander';
import { readFreshManifest } from '../../compiler/cache/freshness.js';
import { compileApp, repeatWarnings } from '../app-cache.js';
import { appRoot } from '../app-root.js';
import { UsageError } from '../failure.js';
import { count, print } from '../output.js';

interface Options {
  readonly strict?: boolean;
  readonly check?: boolean;
}

export function define(command: Command): void {
  command
    .description('compile the app into .helix/')
    .option('--strict', 'treat warnings as errors')
    .option('--check', 'write nothing, and fail if the cache is stale')
    .action(cacheRoutes);
}

/** Compiles the app, unless its cache is fresh. */
export async function cacheRoutes({ strict, check }: Options): Promise<void> {
  const root = appRoot();
  const fresh = readFreshManifest(root);
  if (!fresh) {
    if (check) throw new UsageError('The cache is stale or missing. Run "helix route:cache".');
    const { routes } = await compileApp(root, { strict });
    return print(`Compiled ${count(routes.length, 'route')} into .helix/.`);
  }
  repeatWarnings(root, fresh, { strict });
  print(`The cache is up to date (${count(fresh.routes.length, 'route')}).`);
}
