import { createRequire } from 'node:module';
import path from 'node:path';
import type Picocolors from 'picocolors';
import { readBytes } from '../cache/hash.js';
import type { SourceLocation } from '../manifest/source.js';
import type { Diagnostic } from './diagnostic.js';

// Importing a CommonJS package starts Node's export scanner, which a fresh cache's warnings should not wait for.
const picocolors = createRequire(import.meta.url)('picocolors') as typeof Picocolors;

const COLORS = { error: 'red', warning: 'yellow', note: 'blue' } as const;

/** The most characters of a source line to show on either side of the column. */
const REACH = 100;

/** Renders each diagnostic with its source line and its remedy, with an empty line between two. */
export function formatDiagnostics(
  root: string,
  diagnostics: readonly Diagnostic[],
  { color = false }: { readonly color?: boolean } = {},
): string {
  const paint = picocolors.createColors(color);
  const files = new Map<string, string[]>();
  const render = ({ code, severity, message, remedy, location }: Diagnostic): string => {
    const { file, line, column } = location;
    const tint = paint[COLORS[severity]];
    if (!files.has(file)) files.set(file, readLines(path.resolve(root, file)));
    return [
      `${paint.cyan(`${file}:${line}:${column}`)} - ${tint(severity)} ${code}: ${printable(message)}`,
      ...excerpt(files.get(file)?.[line - 1], location, tint),
      `  ${printable(remedy)}`,
    ].join('\n');
  };
  return diagnostics.map(render).join('\n\n');
}

function readLines(file: string): string[] {
  const text = readBytes(file)?.toString() ?? '';
  return text.replace(/^\uFEFF/, '').split(/\r\n|[\n\r\u2028\u2029]/);
}

function excerpt(
  text: string | undefined,
  { line, column }: SourceLocation,
  tint: (text: string) => string,
): string[] {
  if (!text?.trim()) return [];
  const start = Math.max(0, column - 1 - REACH);
  const show = (end: number): string => printable(text.slice(start, end).replaceAll('\t', '  '));
  return [
    `  ${line} | ${show(column + REACH).trimEnd()}`,
    `  ${' '.repeat(String(line).length)} | ${' '.repeat(show(column - 1).length)}${tint('^')}`,
  ];
}

/** Keeps control characters in the app's text from acting on the terminal. */
function printable(text: string): string {
  return text.replace(
    /\p{Cc}/gu,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
