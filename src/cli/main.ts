import { COMMANDS } from './commands/index.js';
import { reportFailure } from './failure.js';
import { ignoreClosedPipes } from './output.js';
import { createProgram } from './program.js';

/** Runs the command that `args` name, and sets the exit code. */
export async function main(args: readonly string[]): Promise<void> {
  const [first = '--help', ...rest] = args;
  ignoreClosedPipes();
  try {
    if (first.startsWith('-') || first === 'help' || Object.hasOwn(COMMANDS, first)) {
      await (await createProgram(first)).parseAsync([first, ...rest], { from: 'user' });
    } else {
      await (await import('./app-command.js')).runAppCommand(first, rest);
    }
  } catch (error) {
    reportFailure(error);
  }
}
