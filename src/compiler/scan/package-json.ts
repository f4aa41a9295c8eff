import type { SourceLocation } from '../manifest/source.js';

export type JsonObject = Readonly<Record<string, unknown>>;

/** A package.json that has been read. */
export interface PackageJson {
  /** Relative to the app. */
  readonly file: string;
  readonly text: string;
  readonly fields: JsonObject;
}

export function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Parses a package.json, or says why it can't be. */
export function parsePackageJson(file: string, text: string | undefined): PackageJson | string {
  if (text === undefined) return 'it is missing';
  try {
    const fields: unknown = JSON.parse(text);
    return isObject(fields) ? { file, text, fields } : 'it does not hold an object';
  } catch {
    return 'it is not valid JSON';
  }
}

/** Where a key is first written, or else the start of the file. */
export function locateKey({ file, text }: PackageJson, key: string): SourceLocation {
  const lines = text.slice(0, Math.max(0, text.search(new RegExp(`"${key}"\\s*:`)))).split('\n');
  return { file, line: lines.length, column: (lines.at(-1)?.length ?? 0) + 1 };
}
