import { didYouMean } from '../compiler/diagnostics/suggest.js';
import type { Application } from '../runtime/application.js';
import { findAppRoot } from './app-root.js';
import { COMMANDS } from './commands/index.js';
import { reportFailure, UsageError } from './failure.js';
import { bootApp, enterApp, type Runtime } from './load-app.js';
import { exitWhenFlushed, print } from './output.js';
import { refreshCache } from './refresh-cache.js';

/** Runs a command that is not built in, so must be one of the app's `console.commands`. */
export async function runAppCommand(name: string, args: string[]): Promise<void> {
  const root = findAppRoot();
  if (root === undefined) throw unknownCommand(name);
  // Passed on, the flag would run a command that does not know it: a migration, say.
  if (args[0] === '--help' || args[0] === '-h') {
    return print(
      `'${name}' is not built in.${suggestion(name)} "helix list" describes the app's own commands.`,
    );
  }
  await bootAndRun(root, name, args).catch(reportFailure);
  await exitWhenFlushed();
}

async function bootAndRun(root: string, name: string, args: string[]): Promise<void> {
  const { runtime, app } = await start(root).catch((error: unknown) => {
    reportFailure(error);
    throw new UsageError(
      `'${name}' is not built in, and the app can't start to look for it.${suggestion(name)}`,
    );
  });
  try {
    const names = Object.keys(await app.commands());
    if (!names.includes(name)) throw unknownCommand(name, names);
    const code = await runtime.runCommand(app, name, args);
    // A command may also have set `process.exitCode` itself.
    if (code !== 0) process.exitCode = code;
  } finally {
    await app.close();
  }
}

async function start(root: string): Promise<{ runtime: Runtime; app: Application }> {
  await refreshCache(root);
  return { runtime: await enterApp(root), app: await bootApp(root) };
}

function unknownCommand(name: string, others: readonly string[] = []): UsageError {
  return new UsageError(
    `unknown command '${name}'.${suggestion(name, others) || ' "helix list" shows them all.'}`,
  );
}

function suggestion(name: string, others: readonly string[] = []): string {
  return didYouMean(name, [...Object.keys(COMMANDS), ...others]);
}
