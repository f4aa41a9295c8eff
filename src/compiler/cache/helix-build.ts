import path from 'node:path';
import { digest, readBytes } from './hash.js';
import { HELIX_ROOT } from './paths.js';

const fs = process.getBuiltinModule('node:fs');

/** tsc keeps a hash of every source file here, which is far quicker to read than the files are. */
const BUILD_INFO = 'dist/.tsbuildinfo';

/** For a copy without it: what decides the generated code, and the names that it can import. */
const CODE_FOLDERS = ['dist/compiler', 'dist/routing', 'dist/api'];

let known: string | undefined;

/** A digest of the running Helix, so that another version, or a rebuilt checkout, never trusts this one's cache. */
export function helixBuild(): string {
  if (known !== undefined) return known;
  const hasBuildInfo = fs.existsSync(path.join(HELIX_ROOT, BUILD_INFO));
  const code = hasBuildInfo ? [BUILD_INFO] : CODE_FOLDERS.flatMap(codeFilesIn);
  const files = ['package.json', ...codeFilesIn('templates/generated'), ...code];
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
