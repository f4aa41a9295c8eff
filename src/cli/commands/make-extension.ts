import type { Command } from 'commander';
import type { WriteOptions } from '../../scaffold/write-files.js';
import { appRoot } from '../app-root.js';
import { print } from '../output.js';
import { printCreated, withForce } from '../scaffolding.js';

export function define(command: Command): void {
  withForce(command)
    .description('create an extension package in extensions/')
    .argument('<name>', 'such as audit-log or @acme/audit-log')
    .action(async (name: string, options: WriteOptions) => {
      const root = appRoot();
      const { makeExtension } = await import('../../scaffold/make-extension.js');
      const { folder, files } = makeExtension(root, name, options);
      printCreated(files);
      print(`To use it, run "npm install ./${folder}" in the app's folder.`);
    });
}
