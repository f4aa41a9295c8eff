import type { Command } from 'commander';
import { publishConfig } from '../../scaffold/publish-config.js';
import type { WriteOptions } from '../../scaffold/write-files.js';
import { currentManifest } from '../app-cache.js';
import { appRoot } from '../app-root.js';
import { UsageError } from '../failure.js';
import { printPublished, withForce } from '../scaffolding.js';

export function define(command: Command): void {
  withForce(command)
    .description("copy extensions' config files into config/")
    .argument('[package]', 'one extension (default: all that are enabled)')
    .action(publish);
}

async function publish(wanted: string | undefined, options: WriteOptions): Promise<void> {
  const root = appRoot();
  const { extensions } = await currentManifest(root);
  const chosen = extensions.filter(({ name, enabled }) => (wanted === undefined ? enabled : name === wanted));
  if (wanted !== undefined && chosen.length === 0) {
    const { didYouMean } = await import('../../compiler/diagnostics/suggest.js');
    const names = extensions.map(({ name }) => name);
    throw new UsageError(`'${wanted}' is not an installed extension.${didYouMean(wanted, names)}`);
  }
  printPublished(publishConfig(root, chosen, options));
}
