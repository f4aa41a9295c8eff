import fs from 'node:fs';
import path from 'node:path';
import { UI_FILES, UI_PACKAGE } from '../../openapi/ui-files.js';
import { cacheDir } from '../cache/paths.js';
import type { BuildSite } from './site.js';
import type { Entry } from './write-dist.js';

/** The files of the docs page by their names in `dist/`, if the app may serve it and has them installed. */
export function docsFiles({ root, packages }: BuildSite): [string, Entry][] {
  const ui = hasDocsPage(root) ? packages.find(root, UI_PACKAGE) : undefined;
  if (!ui) return [];
  return UI_FILES.filter((name) => fs.existsSync(path.join(ui.folder, name))).map((name) => [
    `lib/${UI_PACKAGE}/${name}`,
    { copy: path.join(ui.folder, name) },
  ]);
}

/** Whether an app was compiled with its docs page. */
export function hasDocsPage(root: string): boolean {
  return fs.existsSync(path.join(cacheDir(root), 'api.ts'));
}
