import type { Command } from 'commander';
import { appRoot } from '../app-root.js';
import { print, printJson } from '../output.js';
import { readRoutes, type RouteRow } from '../route-rows.js';
import { printTable } from '../table.js';

interface Options {
  readonly json?: boolean;
  readonly boot?: boolean;
}

export function define(command: Command): void {
  command
    .description('list the routes')
    .option('--json', 'print JSON')
    .option('--boot', 'boot the app, to see computed routes and those of packages too')
    .action(listRoutes);
}

async function listRoutes({ json, boot }: Options): Promise<void> {
  const { rows } = await readRoutes(appRoot(), boot);
  if (json) return printJson(rows);
  if (rows.length === 0) return print('The app has no routes.');
  printTable(['Method', 'Path', 'Name', 'Handler', 'Middleware', 'Source'], rows.map(cellsOf));
}

function cellsOf({ methods, path, name, handler, middleware, source }: RouteRow): string[] {
  return [methods.join('|'), path, name ?? '', handler, middleware.join(' '), source ?? ''];
}
