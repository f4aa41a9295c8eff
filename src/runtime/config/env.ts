import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf, SetupError } from '../setup-error.js';
import { parseEnvFile } from './env-file.js';

/**
 * Reads a variable of the environment or of `.env`. A number or a boolean as the fallback converts the text to
 * that type, and text that doesn't convert is an error.
 *
 * @example
 * export default { debug: env('APP_DEBUG', false), workers: env('WORKERS', 2), key: env('APP_KEY') };
 */
export function env(name: string): string | undefined;
export function env(name: string, fallback: string): string;
export function env(name: string, fallback: number): number;
export function env(name: string, fallback: boolean): boolean;
export function env<T>(name: string, fallback: T): string | T;
export function env(name: string, fallback?: unknown): unknown {
  const text = Object.hasOwn(process.env, name) ? process.env[name] : undefined;
  if (text === undefined) return fallback;
  if (typeof fallback !== 'number' && typeof fallback !== 'boolean') return text;
  if (text.trim() === '') return fallback;
  return typeof fallback === 'number' ? toNumber(name, text) : toBoolean(name, text);
}

function toNumber(name: string, text: string): number {
  const value = Number(text);
  if (Number.isFinite(value)) return value;
  throw new SetupError(`The environment variable ${name} must be a number, not ${JSON.stringify(text)}.`);
}

function toBoolean(name: string, text: string): boolean {
  if (/^(true|1|yes|on)$/i.test(text.trim())) return true;
  if (/^(false|0|no|off)$/i.test(text.trim())) return false;
  throw new SetupError(
    `The environment variable ${name} must be true or false, not ${JSON.stringify(text)}.`,
  );
}

/** Adds the variables of the app's `.env`, if it has one, to the environment. Those already set win. */
export function loadEnvironment(root: string): void {
  const bytes = readIfPresent(join(root, '.env'));
  if (!bytes) return;
  for (const [name, value] of parseEnvFile(bytes, process.env)) {
    if (!Object.hasOwn(process.env, name)) process.env[name] = value;
  }
}

function readIfPresent(file: string): Buffer | undefined {
  try {
    return readFileSync(file);
  } catch (error) {
    // A folder of this name is usually a Python environment.
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'ENOENT' || code === 'EISDIR') return undefined;
    throw new SetupError(`.env can't be read: ${messageOf(error)}`, { cause: error });
  }
}
