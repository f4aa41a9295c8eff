import { SetupError } from '../setup-error.js';

/** A mistake in set-up gets one line. An error in the app's own code also gets its stack. */
export function describeFailure(error: unknown): string {
  if (!(error instanceof SetupError))
    return error instanceof Error ? (error.stack ?? error.message) : String(error);
  const { cause } = error;
  const frames =
    cause instanceof Error && !(cause instanceof SetupError) ? cause.stack?.match(/^ +at .*$/m) : null;
  return frames ? `${error.message}\n${frames[0]}` : error.message;
}
