import { dirname, join } from 'node:path';
import { fileSystem } from '../file-system.js';

/** Twenty random bytes as text: a name that nobody can guess. */
export function randomName(): string {
  return process.getBuiltinModule('node:crypto').randomBytes(20).toString('hex');
}

/** The last part of a name that may have come from any system, without what could lead out of a folder. */
export function plainName(name: string): string {
  const last = name
    .slice(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1)
    .replace(/\p{Cc}/gu, '');
  return /^[. ]*$/.test(last) ? '' : last;
}

/** Moves a file, to another file system too, creating folders as needed. The target never exists half-written. */
export async function moveFile(source: string, target: string): Promise<void> {
  const { mkdir, rename } = fileSystem();
  await mkdir(dirname(target), { recursive: true });
  try {
    await rename(source, target);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EXDEV') throw error;
    await moveByCopying(source, target);
  }
}

async function moveByCopying(source: string, target: string): Promise<void> {
  const { copyFile, rename, rm } = fileSystem();
  const partial = join(dirname(target), `.${randomName()}.part`);
  try {
    await copyFile(source, partial);
    await rename(partial, target);
  } finally {
    await rm(partial, { force: true });
  }
  await rm(source);
}
