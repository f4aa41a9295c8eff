import fs from 'node:fs';
import path from 'node:path';

/** Writes a command's result to the file of `--out`, making its folder, or else to standard output. */
export function deliver(text: string, out: string | undefined): void {
  if (out === undefined) return void process.stdout.write(text);
  fs.mkdirSync(path.dirname(out), { recursive: true });
  fs.writeFileSync(out, text);
  process.stderr.write(`Wrote ${out}\n`);
}
