import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { literal } from '../emit/code.js';
import { moduleAsFunction } from '../scan/module-as-function.js';
import type { Entry } from './write-dist.js';

/**
 * Adds V8's compiled code for the chunk `main` to `entries`, since parsing it is most of a start. The chunk's code
 * moves to a script, and the module that stays behind hands that its imports: see `runtime/bundle/precompiled.ts`.
 */
export function precompile(entries: Map<string, Entry>, main: string): void {
  const textOf = (name: string): string | undefined => {
    const entry = entries.get(name);
    return entry && 'contents' in entry && typeof entry.contents === 'string' ? entry.contents : undefined;
  };
  const split = moduleAsFunction(textOf(main)!, (name) => textOf(path.posix.join(main, '..', name)));
  if (!split) return;
  const script = main.replace(/\.mjs$/, '.cjs');
  const handOver = `export const precompiled = { script: ${literal(script)}, args: [${split.args.join(', ')}] };`;
  entries.set(main, { contents: [...split.imports, handOver, ''].join('\n') });
  entries.set(script, { contents: split.body });
  entries.set(`${script}.map`, entries.get(`${main}.map`)!).delete(`${main}.map`);
  entries.set(`${script}.${process.version}-${process.platform}-${process.arch}`, {
    contents: Buffer.concat([compile(split.body, `bundle:${script}`), Buffer.from(split.body)]),
  });
}

/** V8 refuses code that was compiled under other flags, so a plain Node does it. The seed makes it repeatable. */
function compile(source: string, name: string): Buffer {
  const compiler = path.join(import.meta.dirname, 'compile-script.js');
  const env = { ...process.env, NODE_OPTIONS: '' };
  return execFileSync(process.execPath, ['--random-seed=1', compiler, name], {
    input: source,
    env,
    maxBuffer: Infinity,
  });
}
