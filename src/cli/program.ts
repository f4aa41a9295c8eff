import { Command } from 'commander';
import { COMMANDS } from './commands/index.js';

/** Builds the command line. When `first` names a command, only that command's file is loaded. */
export async function createProgram(first?: string): Promise<Command> {
  const program = new Command('helix').description('Compiles, serves and scaffolds Helix apps.');
  const named = Object.entries(COMMANDS).filter(([name]) => name === first);
  if (named.length === 0) program.version((await import('../scaffold/own-manifest.js')).ownManifest().version);
  for (const [name, load] of named.length > 0 ? named : Object.entries(COMMANDS)) {
    (await load()).define(program.command(name));
  }
  return program;
}
