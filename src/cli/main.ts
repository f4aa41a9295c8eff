import { reportFailure } from './failure.js';
import { ignoreClosedPipes } from './output.js';
import { createProgram } from './program.js';

/** Runs the command that `args` name, and sets the exit code. */
export async function main(args: readonly string[]): Promise<void> {
  ignoreClosedPipes();
  try {
    const program = await createProgram(args[0]);
    await program.parseAsync(args, { from: 'user' });
  } catch (error) {
    reportFailure(error);
  }
}
