import fs from 'node:fs';
import path from 'node:path';
import { ScaffoldError } from './scaffold-error.js';

/** Contents by path. The paths are relative to the app, with forward slashes. */
export type Files = ReadonlyMap<string, string | Buffer>;

export interface WriteOptions {
  /** Whether to overwrite. */
  readonly force?: boolean;
}

/** What a publish did. `kept` are the files that the app had already. */
export interface Published {
  readonly written: readonly string[];
  readonly kept: readonly string[];
}

/** Writes all the files, or none if one exists already. Gives their paths. */
export function createFiles(root: string, files: Files, { force }: WriteOptions = {}): string[] {
  const taken = force ? undefined : [...files.keys()].find((file) => isTaken(path.join(root, file)));
  if (taken !== undefined) throw new ScaffoldError(`${taken} already exists. Pass --force to overwrite it.`);
  return write(root, files);
}

/** Writes those of the files that the app doesn't have yet. */
export function publishFiles(root: string, files: Files, { force }: WriteOptions = {}): Published {
  const kept = force ? [] : [...files.keys()].filter((file) => isTaken(path.join(root, file)));
  return { written: write(root, new Map([...files].filter(([file]) => !kept.includes(file)))), kept };
}

/** Whether a file, existing or not, lies in a folder once links are followed. A broken link leads nowhere. */
export function liesWithin(folder: string, file: string): boolean {
  let nearest = file;
  while (!isTaken(nearest)) nearest = path.dirname(nearest);
  if (!fs.existsSync(nearest)) return false;
  const relative = path.relative(fs.realpathSync(folder), fs.realpathSync(nearest));
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function write(root: string, files: Files): string[] {
  const stray = [...files.keys()].find((file) => !liesWithin(root, path.join(root, file)));
  if (stray !== undefined) throw new ScaffoldError(`${stray} leads out of the app through a link.`);
  for (const [file, content] of files) {
    const target = path.join(root, file);
    fs.mkdirSync(path.dirname(target), { recursive: true });
    fs.writeFileSync(target, content);
  }
  return [...files.keys()];
}

function isTaken(file: string): boolean {
  return fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined;
}
