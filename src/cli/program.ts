import { createRequire } from 'node:module';
import type { Command } from 'commander';
import { COMMANDS } from './commands/index.js';

// An import would have Node parse the CommonJS source for its exports first, at every start.
const commander = createRequire(import.meta.url)('commander') as typeof import('commander');

/** Builds the command line. When `first` names a command, only that command's file is loaded. */
export async function createProgram(first?: string): Promise<Command> {
  const program = new commander.Command('helix').description('Compiles, serves and scaffolds Helix apps.');
  const named = Object.entries(COMMANDS).filter(([name]) => name === first);
  if (named.length === 0)
    program.version((await import('../scaffold/own-manifest.js')).ownManifest().version);
  for (const [name, load] of named.length > 0 ? named : Object.entries(COMMANDS)) {
    (await load()).define(program.command(name));
  }
  return program;
}
