/** Why an app can't be built. The CLI prints its message without a stack trace. */
export class BuildError extends Error {
  override readonly name: string = 'UsageError';
}
