import fs from 'node:fs';
import path from 'node:path';
import { TEMPLATES } from './templates.js';
import { type Published, publishFiles, type WriteOptions } from './write-files.js';

const STUBS = 'stubs';

/** The template of a kind of class: the app's own if it has one, else Helix's. */
export function findStub(root: string, kind: string): string {
  const own = path.join(root, STUBS, `${kind}.hbs`);
  return fs.existsSync(own) ? own : path.join(TEMPLATES, STUBS, `${kind}.hbs`);
}

/** Copies the templates of classes into the app's `stubs/`. */
export function publishStubs(root: string, options: WriteOptions): Published {
  const names = fs.readdirSync(path.join(TEMPLATES, STUBS)).map((name) => `${STUBS}/${name}`);
  const files = new Map(names.map((name) => [name, fs.readFileSync(path.join(TEMPLATES, name))]));
  return publishFiles(root, files, options);
}
