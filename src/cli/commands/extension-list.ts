import type { Command } from 'commander';
import { currentManifest } from '../app-cache.js';
import { appRoot } from '../app-root.js';
import { print, printJson } from '../output.js';
import { printTable } from '../table.js';

export function define(command: Command): void {
  command
    .description('list the extensions that were discovered')
    .option('--json', 'print JSON')
    .action(listExtensions);
}

async function listExtensions({ json }: { json?: boolean }): Promise<void> {
  const { extensions } = await currentManifest(appRoot());
  if (json) return printJson(extensions);
  if (extensions.length === 0) return print('No extension is installed.');
  printTable(
    ['Package', 'Version', 'Status', 'Providers', 'Config'],
    extensions.map(({ name, version, enabled, providers, publish }) => [
      name,
      version,
      enabled ? 'enabled' : 'disabled',
      providers.join(' '),
      publish.join(' '),
    ]),
  );
}
