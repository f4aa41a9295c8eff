// Reads the README and the pages under docs/.
import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { project } from './apps.js';

const FENCE = /^( *)(`{3,})(\w*).*\n([^]*?)^ *\2$/gm;

const read = (page) => fs.readFileSync(path.join(project, page), 'utf8').replaceAll('\r\n', '\n');

/** Each page's path from the project's root. */
export const pages = ['.', 'docs']
  .flatMap((folder) =>
    fs.readdirSync(path.join(project, folder)).map((name) => path.posix.join(folder, name)),
  )
  .filter((page) => page.endsWith('.md'));

/** A page without its blocks of code. */
export const proseOf = (page) => read(page).replace(FENCE, '');

/** A page's TypeScript blocks, each under the file name that its first line gives. */
export function examplesOf(page) {
  const files = {};
  for (const [, indent, , language, block] of read(page).matchAll(FENCE)) {
    if (language !== 'ts' && language !== 'typescript') continue;
    const code = block.replace(new RegExp(`^${indent}`, 'gm'), '');
    const name = /^\/\/ ([\w./-]+\.ts)\b/.exec(code)?.[1];
    assert.ok(name, `An example in ${page} does not start with a comment that names its file:\n${code}`);
    assert.ok(!Object.hasOwn(files, name), `Two examples in ${page} are named ${name}.`);
    files[name] = code;
  }
  return files;
}
