import fs from 'node:fs';
import path from 'node:path';
import { slashed } from '../cache/paths.js';
import { BuildError } from './build-error.js';
import { copyFolder } from './load-sources.js';
import { filesIn, type Package } from './packages.js';
import type { BuildSite } from './site.js';
import type { Entry } from './write-dist.js';

/** The files of `helix.include`, and of bundled packages that read their own, by their names in `dist/`. */
export function copiedFiles({ root, include }: BuildSite, readers: Iterable<Package>): [string, Entry][] {
  return [
    ...include.flatMap((written) => included(root, written)),
    ...[...readers].flatMap((reader) => folderCopy(reader.folder, copyFolder(reader))),
  ];
}

function included(root: string, written: string): [string, Entry][] {
  const source = path.resolve(root, written);
  const name = slashed(path.relative(root, source));
  const refuse = (why: string): never => {
    throw new BuildError(`"helix.include" in package.json lists ${written}, which ${why}.`);
  };
  if (name === '' || /^\.\.(\/|$)/.test(name) || path.isAbsolute(name)) refuse('is not inside the app');
  if (/^(dist|package\.json|server\.mjs)(\/|$)/.test(name)) refuse('is a name that the build uses');
  if (/^\.env(\.|$)/.test(path.basename(name))) refuse('may hold secrets');
  const found = fs.statSync(source, { throwIfNoEntry: false }) ?? refuse('does not exist');
  return found.isDirectory() ? folderCopy(source, name) : [[name, { copy: source }]];
}

function folderCopy(folder: string, name: string): [string, Entry][] {
  return filesIn(folder).map((file) => [`${name}/${file}`, { copy: path.join(folder, file) }]);
}
