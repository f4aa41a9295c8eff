import fs from 'node:fs';
import path from 'node:path';
import { digest, readBytes } from './hash.js';
import { HELIX_ROOT } from './paths.js';

/** What decides the generated code, and the names that it can import. */
const PARTS = ['dist/compiler', 'dist/routing', 'dist/api', 'templates/generated'];

let known: string | undefined;

/** A digest of the running Helix, so that another version, or a rebuilt checkout, never trusts this one's cache. */
export function helixBuild(): string {
  if (known !== undefined) return known;
  const files = ['package.json', ...PARTS.flatMap(codeFilesIn)];
  return (known = digest(
    Buffer.concat(files.flatMap((file) => readBytes(path.join(HELIX_ROOT, file)) ?? [])),
  ));
}

function codeFilesIn(folder: string): string[] {
  return fs
    .readdirSync(path.join(HELIX_ROOT, folder), { withFileTypes: true })
    .flatMap((entry) => {
      const file = `${folder}/${entry.name}`;
      if (entry.isDirectory()) return codeFilesIn(file);
      return file.endsWith('.js') || file.endsWith('.hbs') ? [file] : [];
    })
    .sort();
}
