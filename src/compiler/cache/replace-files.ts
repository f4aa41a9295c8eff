import fs from 'node:fs';
import path from 'node:path';
import { readBytes } from './hash.js';

const STAGING = /^\.staging-(\d+)-/;

/**
 * Makes `files` the content of a folder, leaving alone those that are already right. All are first written
 * aside, so a failure or a kill during the slow part changes nothing; then each is renamed into place, in order.
 */
export function replaceFiles(folder: string, files: ReadonlyMap<string, Uint8Array>): void {
  const changed = [...files].filter(([name, bytes]) => !readBytes(path.join(folder, name))?.equals(bytes));
  if (changed.length > 0) {
    fs.mkdirSync(folder, { recursive: true });
    const staging = fs.mkdtempSync(path.join(folder, `.staging-${process.pid}-`));
    try {
      for (const [name, bytes] of changed) fs.writeFileSync(path.join(staging, name), bytes);
      removeLeftovers(folder, files);
      for (const [name] of changed) retain(path.join(folder, name), path.join(staging, `${name}.old`));
      for (const [name] of changed) fs.renameSync(path.join(staging, name), path.join(folder, name));
    } finally {
      fs.rmSync(staging, { recursive: true, force: true });
    }
  }
}

/** Most of a rename's time goes to freeing the file that it replaces. A second link puts that off until all are done. */
function retain(file: string, link: string): void {
  try {
    fs.linkSync(file, link);
  } catch {
    // There is no such file yet, or the file system has no links.
  }
}

/** Removes modules that are no longer generated, folders in the way, and what killed compiles left. */
function removeLeftovers(folder: string, files: ReadonlyMap<string, unknown>): void {
  for (const entry of fs.readdirSync(folder, { withFileTypes: true })) {
    const owner = STAGING.exec(entry.name)?.[1];
    const isLeftover = files.has(entry.name)
      ? entry.isDirectory()
      : entry.name.endsWith('.ts') || (owner !== undefined && !isRunning(Number(owner)));
    if (isLeftover) fs.rmSync(path.join(folder, entry.name), { recursive: true, force: true });
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EPERM';
  }
}
