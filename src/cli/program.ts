import { Command } from 'commander';
import { COMMANDS } from './commands/index.js';
import { helixVersion } from './own-package.js';

/** Builds the command line. When `first` names a command, only that command's file is loaded. */
export async function createProgram(first: string | undefined): Promise<Command> {
  const program = new Command('helix')
    .description('Compiles, serves and scaffolds Helix apps.')
    .version(helixVersion())
    .helpCommand(true);

  const named = Object.entries(COMMANDS).filter(([name]) => name === first);
  for (const [name, load] of named.length > 0 ? named : Object.entries(COMMANDS)) {
    (await load()).define(program.command(name));
  }
  return program;
}
