import path from 'node:path';
import picocolors from 'picocolors';
import { relativeTo } from '../compiler/cache/paths.js';
import type { Address } from '../dev/front-door.js';
import { Supervisor, type WatchReporter } from '../dev/supervisor.js';
import { parsePort } from './address.js';
import { printDiagnostics } from './app-cache.js';
import { describeFailure } from './failure.js';
import { importRuntime, type Runtime } from './load-app.js';
import { exitWhenFlushed, print, printError, wantsColor } from './output.js';

/** Serves the app, and replaces it after each change to its source, until a signal comes. */
export async function serveAndWatch(root: string, flags: Partial<Address>): Promise<void> {
  const runtime = await importRuntime(root);
  const supervisor = new Supervisor({
    root,
    entry: path.join(import.meta.dirname, 'processes/watched-app.js'),
    address: () => readAddress(root, runtime, flags),
    reporter: terminalReporter(root),
  });

  let stopping = false;
  const stop = (): void => {
    if (stopping) process.exit(1);
    stopping = true;
    void supervisor.stop().then(exitWhenFlushed);
  };
  process.on('SIGINT', stop).on('SIGTERM', stop).on('SIGHUP', stop);
  await supervisor.start();
}

/** `.env` is taken out of the environment again: processes that inherited it would not see later edits. */
function readAddress(root: string, runtime: Runtime, flags: Partial<Address>): Address {
  const inherited = new Set(Object.keys(process.env));
  runtime.loadEnvironment(root);
  const { PORT, HOST } = process.env;
  for (const name of Object.keys(process.env)) if (!inherited.has(name)) delete process.env[name];
  return {
    port: flags.port ?? (PORT ? parsePort(PORT, 'PORT') : 3000),
    host: flags.host || HOST || '127.0.0.1',
  };
}

function terminalReporter(root: string): WatchReporter {
  const { green } = picocolors.createColors(wantsColor('stdout'));
  const { red } = picocolors.createColors(wantsColor('stderr'));
  return {
    listening: (url) => print(`Listening on ${url} and watching for changes`),
    docs: (url) => print(`API docs at ${url}`),
    diagnostics: (diagnostics) => printDiagnostics(root, diagnostics),
    started([first, ...others], { compile, boot }) {
      const time = `in ${Math.round(compile + boot)} ms (compile ${Math.round(compile)}, boot ${Math.round(boot)})`;
      if (first === undefined) return print(`${green('Ready')} ${time}`);
      const more = others.length > 0 ? ` and ${others.length} more` : '';
      print(`${green('Reloaded')} ${time}: ${relativeTo(root, first)}${more}`);
    },
    failed(serving, message) {
      if (message !== undefined) printError(`error: ${message}`);
      printError(red(serving ? 'The last good code is still serving.' : 'Waiting for a fix.'));
    },
    crashed: (how) => printError(red(`The app ended (${how}). The next request or save starts it again.`)),
    error: (error) => printError(`error: ${describeFailure(error)}`),
  };
}
