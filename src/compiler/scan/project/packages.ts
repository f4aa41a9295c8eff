import fs from 'node:fs';
import path from 'node:path';

/** The folder of an installed package, looked for as Node does. Links are not followed. */
export function findPackage(from: string, name: string): string | undefined {
  const folder = path.join(from, 'node_modules', name);
  if (fs.existsSync(folder)) return folder;
  const parent = path.dirname(from);
  return parent === from ? undefined : findPackage(parent, name);
}

/** The package that a specifier names: `@scope/name/sub` gives `@scope/name`. */
export function packageName(specifier: string): string {
  return specifier.split('/', specifier.startsWith('@') ? 2 : 1).join('/');
}
