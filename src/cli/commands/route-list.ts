import type { Command } from 'commander';
import { currentManifest } from '../app-cache.js';
import { appRoot } from '../app-root.js';
import { print, printJson } from '../output.js';
import { compiledRows } from '../route-rows.js';
import { printTable } from '../table.js';

interface Options {
  readonly json?: boolean;
}

export function define(command: Command): void {
  command.description('list the routes, in the order they are tried').option('--json', 'print JSON').action(listRoutes);
}

async function listRoutes({ json }: Options): Promise<void> {
  const rows = compiledRows(await currentManifest(appRoot()));
  if (json) return printJson(rows);
  if (rows.length === 0) return print('The app has no routes.');
  printTable(
    ['Method', 'Path', 'Name', 'Handler', 'Middleware', 'Source'],
    rows.map((row) => [row.methods.join('|'), row.path, row.name ?? '', row.handler, row.middleware.join(', '), row.source ?? '']),
  );
}
