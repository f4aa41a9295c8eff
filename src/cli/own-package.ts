import { createRequire } from 'node:module';
import path from 'node:path';

/** The folder of the copy of Helix that is running. */
export const HELIX_ROOT = path.resolve(import.meta.dirname, '../..');

/** The version of the copy of Helix that is running. */
export function helixVersion(): string {
  return (createRequire(import.meta.url)('../../package.json') as { version: string }).version;
}
