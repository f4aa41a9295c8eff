import type { Command } from 'commander';
import { parsePort } from '../address.js';
import { appRoot } from '../app-root.js';
import { bootApp, loadRuntime } from '../load-app.js';
import { refreshCache } from '../refresh-cache.js';

interface Options {
  readonly port?: number;
  readonly host?: string;
}

export function define(command: Command): void {
  command
    .description('serve the app, compiling it first if the cache is stale')
    .option('-p, --port <port>', 'the port (default: PORT, or 3000)', (text) => parsePort(text, '--port'))
    .option('--host <host>', 'the address to listen on (default: HOST, or 127.0.0.1)')
    .action(serve);
}

async function serve({ port, host }: Options): Promise<void> {
  const root = appRoot();
  await refreshCache(root);
  const runtime = await loadRuntime(root);
  await runtime.runServer(() => bootApp(root), { port, host });
}
