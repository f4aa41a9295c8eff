/** A mistake in how the app is put together. The CLI prints its message without a stack trace. */
export class SetupError extends Error {
  override readonly name: string = 'SetupError';
}

/** The message of whatever was thrown. */
export function messageOf(error: unknown): string {
  if (error instanceof Error) return error.message;
  return typeof error === 'string' ? error : process.getBuiltinModule('node:util').inspect(error);
}
