import path from 'node:path';
import { fileSystem } from '../file-system.js';
import { HttpError } from '../http-error.js';

const NO_SUCH_FILE = ['ENOENT', 'ENOTDIR', 'ENAMETOOLONG', 'ELOOP', 'ERR_INVALID_ARG_VALUE'];

/** The same answer for a file that is missing and one that is out of bounds, so neither can be told. */
export function fileNotFound(cause?: unknown): HttpError {
  return new HttpError(404, 'There is no such file.', { cause });
}

function isWithin(folder: string, file: string): boolean {
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

function isHidden(relative: string): boolean {
  return relative.split(path.sep).some((part) => part.startsWith('.') && part !== '.well-known');
}

/** Where a file really is. With a `root`, it must lie inside that, links followed, and not be a dotfile. */
export async function locateFile(appRoot: string, file: string, root: string | undefined): Promise<string> {
  const { realpath, stat } = fileSystem();
  try {
    const real = await (root === undefined
      ? realpath(path.resolve(appRoot, file))
      : locateWithin(path.resolve(appRoot, root), file));
    if (!(await stat(real)).isFile()) throw fileNotFound();
    return real;
  } catch (error) {
    throw NO_SUCH_FILE.includes((error as NodeJS.ErrnoException).code ?? '') ? fileNotFound(error) : error;
  }
}

async function locateWithin(folder: string, file: string): Promise<string> {
  const { realpath } = fileSystem();
  const named = path.isAbsolute(file) && isWithin(folder, file) ? file : path.join(folder, file);
  if (!isWithin(folder, named) || isHidden(path.relative(folder, named))) throw fileNotFound();
  const [realFolder, real] = await Promise.all([realpath(folder), realpath(named)]);
  if (!isWithin(realFolder, real)) throw fileNotFound();
  return real;
}
