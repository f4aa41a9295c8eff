import type { Fields } from '../http/input/dot-path.js';
import { UploadedFile } from '../http/uploads/uploaded-file.js';

const NOTHING_OF_ITS_OWN = {};

/** The prototype of the objects whose keys can be read directly. None, if something has been added to it. */
export function trustedPrototype(): object | undefined {
  for (const added in NOTHING_OF_ITS_OWN) if (added in Object.prototype) return undefined;
  return Object.prototype;
}

/** Whether a value is an object of fields, rather than a list, a date, a file or the like. */
export function holdsFields(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof UploadedFile);
}

/** A copy of the own fields of an object that may inherit others. */
export function foreignFields(value: object): Fields | undefined {
  return holdsFields(value) ? Object.assign(Object.create(null) as Fields, value) : undefined;
}

/** Reads a key that `Object.prototype` has too, such as `constructor`. */
export function ownField(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}
