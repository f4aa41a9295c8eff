import { printError } from './output.js';

/** A mistake of the user's. It is printed as one message, without a stack trace. */
export class UsageError extends Error {
  override readonly name: string = 'UsageError';
}

/** A failure whose cause has been printed already, such as a compile with errors. */
export class ReportedFailure extends Error {}

// Known by name, as the app's SetupError may come from another copy of Helix.
const PLAIN_ERRORS = ['UsageError', 'ScaffoldError', 'SetupError'];

/** Prints why a command failed, and makes the process end with code 1. */
export function reportFailure(error: unknown): void {
  process.exitCode = 1;
  if (error instanceof ReportedFailure) return;
  printError(`error: ${describeFailure(error)}`);
}

/** A mistake's message. Anything else, such as an error in the app's code, comes with its stack trace. */
export function describeFailure(error: unknown): string {
  const { inspect } = process.getBuiltinModule('node:util');
  if (!speaksForItself(error)) return inspect(error);
  const { message, cause } = error;
  return cause === undefined || speaksForItself(cause) ? message : `${message}\n${inspect(cause)}`;
}

/** The system's refusals (no permission, a full disk) name their cause too. */
function speaksForItself(error: unknown): error is Error {
  return error instanceof Error && (PLAIN_ERRORS.includes(error.name) || 'syscall' in error);
}
