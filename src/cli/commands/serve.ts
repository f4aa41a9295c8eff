import { Option, type Command } from 'commander';
import { parsePort } from '../address.js';
import { appRoot } from '../app-root.js';
import { bootApp, enterApp } from '../load-app.js';
import { refreshCache } from '../refresh-cache.js';

interface Options {
  readonly watch?: boolean;
  readonly port?: number;
  readonly host?: string;
  readonly workers?: string;
}

export function define(command: Command): void {
  command
    .description('serve the app, compiling it first if the cache is stale')
    .option('-w, --watch', 'reload when the source changes')
    .option('-p, --port <port>', 'the port (default: PORT, or 3000)', (text) => parsePort(text, '--port'))
    .option('--host <host>', 'the address to listen on (default: HOST, or 127.0.0.1)')
    .addOption(
      new Option('--workers <count>', 'how many processes serve, or auto (default: WORKERS)').conflicts(
        'watch',
      ),
    )
    .action(serve);
}

async function serve({ watch, workers, ...address }: Options): Promise<void> {
  const root = appRoot();
  if (watch) return (await import('../serve-watch.js')).serveAndWatch(root, address);
  process.on('SIGTERM', leave).on('SIGINT', leave);
  // A worker runs this command again, and must serve the code that the others do.
  if (process.env.HELIX_WORKER === undefined) await refreshCache(root);
  const runtime = await enterApp(root);
  const serving = runtime.runServer((options) => bootApp(root, options), { ...address, workers });
  // Only now that the server listens for signals itself, so that none falls in between.
  process.off('SIGTERM', leave).off('SIGINT', leave);
  await serving;
}

/** Until the app boots there is nothing to shut down. */
function leave(): void {
  process.exit(0);
}
