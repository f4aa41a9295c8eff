import type { Command } from 'commander';

/** A command's file. It imports anything heavy inside its action, as `--help` loads every one. */
interface CommandModule {
  define(command: Command): void;
}

/** The built-in commands, in the order that help shows them. */
export const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  serve: () => import('./serve.js'),
  'route:cache': () => import('./route-cache.js'),
  'route:clear': () => import('./route-clear.js'),
  'route:list': () => import('./route-list.js'),
};
