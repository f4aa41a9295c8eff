import fs from 'node:fs';
import path from 'node:path';
import { BuildError } from './build-error.js';
import { readFields } from './packages.js';

/** What to put under a name in `dist/`. */
export type Entry =
  { readonly contents: string | Uint8Array } | { readonly copy: string } | { readonly link: string };

export interface Dist {
  readonly entries: ReadonlyMap<string, Entry>;
  readonly dependencies: Readonly<Record<string, string>>;
}

const MANIFEST = 'package.json';
const SERVER = 'server.mjs';
const STAGE = '.helix-stage';

/**
 * Replaces the files of the last build, which `dist/package.json` lists, and leaves all others alone. Nothing is
 * replaced until every file is on disk. It gives the names of other files that `force` made it overwrite.
 */
export function writeDist(out: string, { entries, dependencies }: Dist, force: boolean): string[] {
  const previous = previousFiles(out);
  // The manifest claims the files before they arrive, and the entry point comes when all that it needs is there.
  const names = [MANIFEST, ...[...entries.keys()].filter((name) => name !== SERVER).sort(), SERVER];
  const foreign = names.filter((name) => !previous.has(name) && fs.existsSync(path.join(out, name)));
  if (foreign.length > 0 && !force) {
    throw new BuildError(
      `dist/${foreign[0]} was not made by "helix build". Move it, or pass --force to overwrite it.`,
    );
  }
  const manifest = { private: true, dependencies, helixBuild: names };
  install(
    out,
    names,
    new Map(entries).set(MANIFEST, { contents: `${JSON.stringify(manifest, undefined, 2)}\n` }),
  );
  for (const name of names) previous.delete(name);
  for (const name of previous) remove(out, name);
  return foreign;
}

function previousFiles(out: string): Set<string> {
  const listed = readFields(out)?.helixBuild;
  const isInside = (name: unknown): name is string =>
    typeof name === 'string' && path.resolve(out, name).startsWith(out + path.sep);
  return new Set(Array.isArray(listed) ? listed.filter(isInside) : []);
}

function install(out: string, names: readonly string[], entries: ReadonlyMap<string, Entry>): void {
  const stage = path.join(out, STAGE);
  const staged = (index: number): string => path.join(stage, String(index));
  fs.rmSync(stage, { recursive: true, force: true });
  fs.mkdirSync(stage, { recursive: true });
  try {
    names.forEach((name, index) => {
      const folder = path.dirname(path.join(out, name));
      fs.mkdirSync(folder, { recursive: true });
      write(staged(index), entries.get(name)!, folder);
    });
    names.forEach((name, index) => {
      // An install may have put the package itself where a link was.
      if ('link' in entries.get(name)!) fs.rmSync(path.join(out, name), { recursive: true, force: true });
      fs.renameSync(staged(index), path.join(out, name));
    });
  } finally {
    fs.rmSync(stage, { recursive: true, force: true });
  }
}

function write(file: string, entry: Entry, destination: string): void {
  if ('contents' in entry) fs.writeFileSync(file, entry.contents);
  else if ('copy' in entry) fs.copyFileSync(entry.copy, file);
  else if (process.platform === 'win32') fs.symlinkSync(entry.link, file, 'junction');
  else fs.symlinkSync(path.relative(fs.realpathSync(destination), entry.link), file);
}

/** Folders that it leaves empty go too. */
function remove(out: string, name: string): void {
  const file = path.resolve(out, name);
  if (fs.lstatSync(file, { throwIfNoEntry: false })?.isDirectory() !== false) return;
  fs.unlinkSync(file);
  for (let folder = path.dirname(file); fs.readdirSync(folder).length === 0; folder = path.dirname(folder)) {
    fs.rmdirSync(folder);
  }
}
