import path from 'node:path';

export const CACHE_FOLDER = '.helix';
export const BUNDLE_FILE = 'app.mjs';
export const MANIFEST_FILE = 'manifest.json';

/** The folder of the Helix package that is running. */
export const HELIX_ROOT = path.resolve(import.meta.dirname, '../../..');

/** Where an app's generated files are. */
export function cacheDir(root: string): string {
  return path.join(root, CACHE_FOLDER);
}

/** The bundle that exports the app's `createApp`. */
export function bundlePath(root: string): string {
  return path.join(root, CACHE_FOLDER, BUNDLE_FILE);
}

/** Writes a path with forward slashes, as TypeScript and the manifest do. */
export function slashed(file: string): string {
  return path.sep === '/' ? file : file.replaceAll(path.sep, '/');
}

/** The path from the app's folder to `file`, with forward slashes. */
export function relativeTo(root: string, file: string): string {
  const inside = file.startsWith(root) && file[root.length] === '/';
  return inside ? file.slice(root.length + 1) : slashed(path.relative(root, file));
}

/** Whether a file is one of those that declare Node's own modules. */
export function isNodeDeclaration(file: string): boolean {
  return /\/node_modules\/(?:@types\/node|undici-types)\/.*\.d\.ts$/.test(file);
}
