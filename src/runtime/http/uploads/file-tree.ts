import { holds, isFields, setField, type Fields } from '../input/dot-path.js';
import { UploadedFile } from './uploaded-file.js';

/** The files that a value is, or that it lists. */
export function filesIn(value: unknown): UploadedFile[] {
  return [value].flat().filter((item) => item instanceof UploadedFile);
}

/** Nested input with everything but its files left out. `undefined` if it has none. */
export function onlyFiles(input: unknown): unknown {
  if (input instanceof UploadedFile) return input;
  const found = branchesOf(input)
    .map(([key, branch]) => [key, onlyFiles(branch)] as const)
    .filter(([, files]) => files !== undefined);
  if (found.length === 0) return undefined;
  return Array.isArray(input) ? found.map(([, files]) => files) : Object.fromEntries(found);
}

/** `data` with the files of `source`, each in the place that it has there. */
export function graftFiles(data: unknown, source: unknown): unknown {
  if (source instanceof UploadedFile) return source;
  let copy: object | undefined;
  for (const [key, branch] of branchesOf(source)) {
    const child = holds(data, key) ? data[key] : undefined;
    const grafted = graftFiles(child, branch);
    if (grafted !== child) setField((copy ??= containerFor(data, source)), key, grafted);
  }
  return copy ?? data;
}

/** Objects of a class, which middleware may have merged in, hold no uploads and may refer to themselves. */
function branchesOf(value: unknown): [string, unknown][] {
  const isData =
    Array.isArray(value) || (isFields(value) && Object.getPrototypeOf(value) === Object.prototype);
  return isData ? Object.entries(value as Fields) : [];
}

function containerFor(data: unknown, source: unknown): object {
  if (Array.isArray(source) && !isFields(data)) return Array.isArray(data) ? (data as unknown[]).slice() : [];
  return typeof data === 'object' ? { ...data } : {};
}
