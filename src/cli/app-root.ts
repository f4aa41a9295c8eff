import path from 'node:path';
import { UsageError } from './failure.js';

// An import would also load the streams and promises of this module, at the start of every command.
const fs = process.getBuiltinModule('node:fs');

/** The app that the working directory lies in, if any. */
export function findAppRoot(): string | undefined {
  for (let dir = process.cwd(); ; dir = path.dirname(dir)) {
    if (isApp(dir)) return dir;
    if (dir === path.dirname(dir)) return undefined;
  }
}

/** The app that the working directory lies in. */
export function appRoot(): string {
  const root = findAppRoot();
  if (root !== undefined) return root;
  throw new UsageError(
    `${process.cwd()} is not in a Helix app: no folder here or above has a package.json and routes/. ` +
      'Make one with "helix new <dir>".',
  );
}

function isApp(dir: string): boolean {
  const manifest = path.join(dir, 'package.json');
  return fs.existsSync(manifest) && (fs.existsSync(path.join(dir, 'routes')) || dependsOnHelix(manifest));
}

function dependsOnHelix(manifest: string): boolean {
  try {
    const { dependencies } = JSON.parse(fs.readFileSync(manifest, 'utf8')) as { dependencies?: object };
    return dependencies !== undefined && 'helix-framework' in dependencies;
  } catch {
    // An unreadable package.json above the working directory is somebody else's.
    return false;
  }
}
