import { UsageError } from './failure.js';

/** Reads a port from `source`, a flag or a variable. 0 asks for any free port. */
export function parsePort(text: string, source: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65535) return Number(text);
  throw new UsageError(`${source} must be a whole number from 0 to 65535, not ${JSON.stringify(text)}.`);
}
