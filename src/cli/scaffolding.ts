import type { Command } from 'commander';
import type { ClassKind, ClassOptions } from '../scaffold/make-class.js';
import type { Published } from '../scaffold/write-files.js';
import { appRoot } from './app-root.js';
import { print } from './output.js';

/** Defines a `make:*` command that writes one class. */
export function defineMaker(command: Command, kind: ClassKind, description: string): Command {
  return withForce(command)
    .description(description)
    .argument('<name>', 'such as User, user-profile or Admin/User')
    .action(async (name: string, options: ClassOptions) => {
      const root = appRoot();
      const { makeClass } = await import('../scaffold/make-class.js');
      printCreated(makeClass(root, kind, name, options));
    });
}

/** Adds the flag without which no scaffold overwrites a file. */
export function withForce(command: Command): Command {
  return command.option('-f, --force', 'overwrite files that exist');
}

export function printCreated(files: readonly string[]): void {
  for (const file of files) print(`Created ${file}`);
}

export function printPublished({ written, kept }: Published): void {
  printCreated(written);
  for (const file of kept) print(`Kept ${file}, which already exists. Pass --force to overwrite it.`);
  if (written.length + kept.length === 0) print('There is nothing to publish.');
}
