/** A route's path cannot be read. The message says what is wrong with it. */
export class PatternError extends Error {
  override name = 'PatternError';
}
