import type { Command } from 'commander';
import { findAppRoot } from '../app-root.js';
import { inspectApp } from '../inspect-app.js';
import { print } from '../output.js';
import { createProgram } from '../program.js';
import { refreshCache } from '../refresh-cache.js';
import { printTable } from '../table.js';
import { COMMANDS } from './index.js';

export function define(command: Command): void {
  command.description('list every command, booting the app to find its own').action(listCommands);
}

async function listCommands(): Promise<void> {
  const { commands } = await createProgram();
  printTable(
    ['Command', 'Description'],
    commands.map((command) => [command.name(), command.description()]),
  );

  const root = findAppRoot();
  if (root === undefined) return;
  await refreshCache(root);
  const own = await inspectApp(root, 'commands');
  if (own.length === 0) return;
  print('');
  printTable(
    ["The app's command", 'Description'],
    own.map(([name, description]) => [
      name,
      Object.hasOwn(COMMANDS, name) ? 'never runs: a built-in command has this name' : description,
    ]),
  );
}
