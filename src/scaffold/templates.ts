import fs from 'node:fs';
import path from 'node:path';
import Handlebars from 'handlebars';
import { HELIX_ROOT, slashed } from '../compiler/cache/paths.js';
import { ScaffoldError } from './scaffold-error.js';

/** The folder of the templates that come with Helix. */
export const TEMPLATES = path.join(HELIX_ROOT, 'templates');

const helpers = { json: (value: unknown) => JSON.stringify(value) };

/** Fills in a template file. A variable that `values` lacks is an error. */
export function render(template: string, values: object): string {
  const text = fs.readFileSync(template, 'utf8');
  try {
    return Handlebars.compile(text, { noEscape: true, strict: true })(values, { helpers });
  } catch (error) {
    throw new ScaffoldError(`The template ${template} is broken: ${(error as Error).message}`);
  }
}

/**
 * Fills in every template of a folder, by the path of the file it makes. `_name.hbs` makes `.name`, because
 * npm leaves some dotfiles out of a package.
 */
export function renderFolder(name: string, values: object): Map<string, string> {
  const folder = path.join(TEMPLATES, name);
  const templates = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.hbs'));
  return new Map(
    templates
      .sort()
      .map((file) => [
        slashed(file).replace(/^_|\.hbs$/g, (mark) => (mark === '_' ? '.' : '')),
        render(path.join(folder, file), values),
      ]),
  );
}
