import { COMMANDS } from './commands/index.js';
import { reportFailure, UsageError } from './failure.js';
import { ignoreClosedPipes } from './output.js';
import { createProgram } from './program.js';

/** Runs the command that `args` name, and sets the exit code. */
export async function main(args: readonly string[]): Promise<void> {
  const [first = '--help', ...rest] = args;
  ignoreClosedPipes();
  process.once('beforeExit', reportStall);
  try {
    if (first.startsWith('-') || first === 'help' || Object.hasOwn(COMMANDS, first)) {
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
