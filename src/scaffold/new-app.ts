import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { HELIX_ROOT, slashed } from '../compiler/cache/paths.js';
import { packageSlug } from './names.js';
import { ownManifest } from './own-manifest.js';
import { ScaffoldError } from './scaffold-error.js';
import { render, renderFolder, TEMPLATES } from './templates.js';
import { createFiles } from './write-files.js';

/** Writes a new app into a folder that is empty or missing. It depends on this very copy of Helix. */
export function createAppFolder(root: string): void {
  const existing = fs.statSync(root, { throwIfNoEntry: false });
  if (existing && !(existing.isDirectory() && fs.readdirSync(root).length === 0)) {
    throw new ScaffoldError(`${root} already exists and is not an empty folder.`);
  }
  const values = {
    name: packageSlug(path.basename(root)) || 'app',
    dependency: `file:${slashed(HELIX_ROOT)}`,
    helix: ownManifest(),
    key: '',
  };
  const files = renderFolder('app', values);
  const key = randomBytes(32).toString('base64');
  files.set('.env', render(path.join(TEMPLATES, 'app/_env.example.hbs'), { ...values, key }));

  fs.mkdirSync(root, { recursive: true });
  createFiles(root, files);
  fs.chmodSync(path.join(root, '.env'), 0o600);
}
