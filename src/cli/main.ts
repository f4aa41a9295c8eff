import { COMMANDS } from './commands/index.js';
import { reportFailure, UsageError } from './failure.js';
import { ignoreClosedPipes } from './output.js';

/** Runs the command that `args` name, and sets the exit code. */
export async function main(args: readonly string[]): Promise<void> {
  const [first = '--help', ...rest] = args;
  ignoreClosedPipes();
  process.once('beforeExit', reportStall);
  try {
    if (first === 'route:cache' && rest.length === 0) {
      // Scripts run this before every start and test. With a fresh cache, loading commander would be a fifth of it.
      await (await import('./commands/route-cache.js')).cacheRoutes({});
    } else if (first.startsWith('-') || first === 'help' || Object.hasOwn(COMMANDS, first)) {
      const { createProgram } = await import('./program.js');
      await (await createProgram(first)).parseAsync([first, ...rest], { from: 'user' });
    } else {
      await (await import('./app-command.js')).runAppCommand(first, rest);
    }
  } catch (error) {
    reportFailure(error);
  }
  process.off('beforeExit', reportStall);
}

/** With nothing left to wait for, Node would end in silence and with code 0. */
function reportStall(): void {
  reportFailure(
    new UsageError('The app stopped halfway: it awaits a promise that nothing will ever settle.'),
  );
}
