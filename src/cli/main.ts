import { COMMANDS } from './commands/index.js';
import { cacheRoutes } from './commands/route-cache.js';
import { reportFailure, UsageError } from './failure.js';
import { useStreams } from './output.js';

/** Runs the command that `args` name, and sets the exit code. */
export async function main(args: readonly string[]): Promise<void> {
  const [first = '--help', ...rest] = args;
  process.once('beforeExit', reportStall);
  try {
    // Scripts run this before every start and test. With a fresh cache, commander and the streams would be a third of it.
    if (first === 'route:cache' && rest.length === 0) await cacheRoutes({});
    else await runCommand(first, rest);
  } catch (error) {
    reportFailure(error);
  }
  process.off('beforeExit', reportStall);
}

async function runCommand(first: string, rest: string[]): Promise<void> {
  useStreams();
  if (first.startsWith('-') || first === 'help' || Object.hasOwn(COMMANDS, first)) {
    const { createProgram } = await import('./program.js');
    await (await createProgram(first)).parseAsync([first, ...rest], { from: 'user' });
  } else {
    await (await import('./app-command.js')).runAppCommand(first, rest);
  }
}

/** With nothing left to wait for, Node would end in silence and with code 0. */
function reportStall(): void {
  reportFailure(
    new UsageError('The app stopped halfway: it awaits a promise that nothing will ever settle.'),
  );
}
