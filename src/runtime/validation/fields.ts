import type { Fields } from '../http/input/dot-path.js';
import { UploadedFile } from '../http/uploads/uploaded-file.js';

const NOTHING_OF_ITS_OWN = {};

/** Whether nothing has been added to `Object.prototype`, which every plain object would seem to have. */
export function isPrototypeClean(): boolean {
  for (const added in NOTHING_OF_ITS_OWN) return !(added in Object.prototype);
  return true;
}

/** Whether a value is an object of fields, rather than a list, a date, a file or the like. */
export function holdsFields(value: unknown): value is Fields {
  return Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof UploadedFile);
}

/** An object with the fields that a value has of its own, and none that it inherits. */
export function ownFields(value: Fields): Fields | undefined {
  if (Object.getPrototypeOf(value) === Object.prototype && isPrototypeClean()) return value;
  return holdsFields(value) ? Object.assign(Object.create(null) as Fields, value) : undefined;
}

/** Reads a key that `Object.prototype` has too, such as `constructor`. */
export function ownField(fields: Fields, key: string): unknown {
  return Object.hasOwn(fields, key) ? fields[key] : undefined;
}
