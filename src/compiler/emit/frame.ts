import fs from 'node:fs';
import path from 'node:path';
import Handlebars from 'handlebars';
import { HELIX_ROOT } from '../cache/paths.js';
import { literal, propertyKey } from './code.js';

const handlebars = Handlebars.create();
handlebars.registerHelper('literal', (value: unknown) => literal(value));
handlebars.registerHelper('propertyKey', (key: string) => propertyKey(key));

const frames = new Map<string, (data: object) => string>();

/** Fills `templates/generated/<file>.hbs`. Text from the app goes through `literal` or `propertyKey`. */
export function renderFrame(file: string, data: object): string {
  const frame = frames.get(file) ?? loadFrame(file);
  frames.set(file, frame);
  return frame(data);
}

function loadFrame(file: string): (data: object) => string {
  const text = fs.readFileSync(path.join(HELIX_ROOT, 'templates/generated', `${file}.hbs`), 'utf8');
  return handlebars.compile(text.replaceAll('\r\n', '\n'), {
    noEscape: true,
    strict: true,
    preventIndent: true,
  });
}
