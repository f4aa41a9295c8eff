import type { Command } from 'commander';

/** A command's file. It imports anything heavy inside its action, as `--help` loads every one. */
interface CommandModule {
  define(command: Command): void;
}

/** The built-in commands, in the order that help shows them. */
export const COMMANDS: Readonly<Record<string, () => Promise<CommandModule>>> = {
  new: () => import('./new.js'),
  serve: () => import('./serve.js'),
  build: () => import('./build.js'),
  'route:cache': () => import('./route-cache.js'),
  'route:clear': () => import('./route-clear.js'),
  'route:list': () => import('./route-list.js'),
  'route:match': () => import('./route-match.js'),
  openapi: () => import('./openapi.js'),
  client: () => import('./client.js'),
  'make:controller': () => import('./make-controller.js'),
  'make:middleware': () => import('./make-middleware.js'),
  'make:action': () => import('./make-action.js'),
  'make:provider': () => import('./make-provider.js'),
  'make:request': () => import('./make-request.js'),
  'make:policy': () => import('./make-policy.js'),
  'make:event': () => import('./make-event.js'),
  'make:listener': () => import('./make-listener.js'),
  'make:extension': () => import('./make-extension.js'),
  'stub:publish': () => import('./stub-publish.js'),
  'extension:list': () => import('./extension-list.js'),
  'vendor:publish': () => import('./vendor-publish.js'),
  list: () => import('./list.js'),
};
