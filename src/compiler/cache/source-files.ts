import type { Dirent } from 'node:fs';
import path from 'node:path';

const fs = process.getBuiltinModule('node:fs');

const TYPESCRIPT = /\.(?:[cm]?ts|tsx)$/;
/** JavaScript where a route or config file would lie. Helix does not load it, and has to say so. */
const MISPLACED = /^(?:routes|config)\/[^/]+\.[cm]?js$/;
const TEST_FILE = /\.(?:test|spec)\.\w+$/;
const SKIPPED_ANYWHERE = new Set(['node_modules', '__tests__', '__mocks__']);
/** Output, tests, and the settings of other tools, such as vitest.config.ts. */
const SKIPPED_AT_THE_TOP = /^(?:dist|coverage|tests?|e2e|.+\.config\.\w+)$/;

/** Whether a file lies in one of the folders that Helix gives a meaning to. */
export function isConventional(file: string): boolean {
  return /^(?:routes|app|config)\//.test(file);
}

/** Whether one of the files that `listSourceFiles` gives is not TypeScript. */
export function isMisplacedScript(file: string): boolean {
  return MISPLACED.test(file);
}

/** The app's source files, relative to it and in order, without tests, output and nested packages. */
export function listSourceFiles(root: string): string[] {
  const files: string[] = [];
  const visit = (folder: string, links: readonly string[]): void => {
    const entries = readFolder(path.join(root, folder));
    if (folder !== '' && !isConventional(folder) && entries.some(({ name }) => name === 'package.json'))
      return;
    for (const entry of entries) {
      const { name } = entry;
      if (name.startsWith('.') || SKIPPED_ANYWHERE.has(name)) continue;
      if (folder === '' && SKIPPED_AT_THE_TOP.test(name)) continue;
      const file = folder + name;
      const target = entry.isSymbolicLink() ? followLink(path.join(root, file)) : undefined;
      if (entry.isDirectory()) {
        visit(`${file}/`, links);
      } else if (target?.isFolder) {
        if (isConventional(`${file}/`) && !links.includes(target.path))
          visit(`${file}/`, [...links, target.path]);
      } else if ((entry.isFile() || target) && !TEST_FILE.test(name)) {
        if (TYPESCRIPT.test(name) || MISPLACED.test(file)) files.push(file);
      }
    }
  };
  visit('', []);
  return files.sort();
}

function readFolder(folder: string): Dirent[] {
  try {
    return fs.readdirSync(folder, { withFileTypes: true });
  } catch {
    // A folder that has just gone, or that belongs to another user, holds no source of this app.
    return [];
  }
}

function followLink(link: string): { path: string; isFolder: boolean } | undefined {
  if (!fs.existsSync(link)) return undefined;
  return { path: fs.realpathSync(link), isFolder: fs.statSync(link).isDirectory() };
}
