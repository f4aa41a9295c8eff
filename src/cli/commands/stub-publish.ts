import type { Command } from 'commander';
import type { WriteOptions } from '../../scaffold/write-files.js';
import { appRoot } from '../app-root.js';
import { printPublished, withForce } from '../scaffolding.js';

export function define(command: Command): void {
  withForce(command)
    .description('copy the templates of make:* into stubs/, to edit them')
    .action(async (options: WriteOptions) => {
      const root = appRoot();
      const { publishStubs } = await import('../../scaffold/stubs.js');
      printPublished(publishStubs(root, options));
    });
}
