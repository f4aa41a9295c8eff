import { isAscii } from 'node:buffer';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';

/** A module of a bundle whose code is in a script: a function that takes the module's imports. */
export interface Precompiled {
  readonly script: string;
  readonly args: readonly unknown[];
}

/** Starts the name of such a script in stack traces. Compiled code keeps its name, so that can't be a path. */
export const SCRIPT_PREFIX = 'bundle:';

/** How far apart a build or a copy may have written two files. */
const COPY_MS = 2000;

/** Runs the script, from the code that the build compiled if this is the same Node, and gives its exports. */
export function runPrecompiled<T>(folder: string, { script, args }: Precompiled): Promise<T> {
  const file = join(folder, script);
  const options = { filename: SCRIPT_PREFIX + script, cachedData: compiledCode(file) };
  const run = new Script(readText(file), options).runInThisContext() as (
    ...args: unknown[]
  ) => Promise<T>;
  return run(...args);
}

/** Decoding a large script as UTF-8 takes several times as long as reading it. */
function readText(file: string): string {
  const bytes = readFileSync(file);
  return bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
}

/** V8 only checks the length of the source, so a script that was edited later goes without. */
function compiledCode(file: string): Buffer | undefined {
  const cache = `${file}.${process.version}-${process.platform}-${process.arch}`;
  const compiled = statSync(cache, { throwIfNoEntry: false });
  return compiled && statSync(file).mtimeMs < compiled.mtimeMs + COPY_MS ? readFileSync(cache) : undefined;
}
