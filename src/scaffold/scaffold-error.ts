/** Why something can't be scaffolded. The CLI prints its message without a stack trace. */
export class ScaffoldError extends Error {
  override readonly name: string = 'ScaffoldError';
}
