import { isAscii } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** A module of a bundle whose code is in a script: a function that takes the module's imports. */
export interface Precompiled {
  readonly script: string;
  readonly args: readonly unknown[];
}

/** Starts the name of such a script in stack traces. Compiled code keeps its name, so that can't be a path. */
export const SCRIPT_PREFIX = 'bundle:';

/** Runs the script, from the code that the build compiled if this is the same Node, and gives its exports. */
export function runPrecompiled<T>(folder: string, { script, args }: Precompiled): Promise<T> {
  const file = join(folder, script);
  const source = readFileSync(file);
  const options = { filename: SCRIPT_PREFIX + script, cachedData: compiledCode(file, source) };
  const run = new Script(decode(source), options).runInThisContext() as (...args: unknown[]) => Promise<T>;
  return run(...args);
}

/** Decoding a large script as UTF-8 takes several times as long as reading it. */
function decode(bytes: Buffer): string {
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** V8 only checks the length of the source. So the file ends with a copy, and an edited script goes without. */
function compiledCode(file: string, source: Buffer): Buffer | undefined {
  const cache = `${file}.${process.version}-${process.platform}-${process.arch}`;
  if (!existsSync(cache)) return undefined;
  const bytes = readFileSync(cache);
  return bytes.subarray(-source.length).equals(source) ? bytes.subarray(0, -source.length) : undefined;
}
