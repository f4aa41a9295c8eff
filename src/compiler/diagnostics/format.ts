import path from 'node:path';
import type Picocolors from 'picocolors';
import { readBytes } from '../cache/hash.js';
import type { SourceLocation } from '../manifest/source.js';
import type { Diagnostic } from './diagnostic.js';

const COLORS = { error: 'red', warning: 'yellow', note: 'blue' } as const;

/** The most characters of a source line to show on either side of the column. */
const REACH = 100;

/** Renders each diagnostic with its source line and its remedy, with an empty line between two. */
export function formatDiagnostics(
  root: string,
  diagnostics: readonly Diagnostic[],
  { color = false }: { readonly color?: boolean } = {},
): string {
  const paint = painter(color);
  const files = new Map<string, string[]>();
  const render = ({ code, severity, message, remedy, location }: Diagnostic): string => {
    const { file, line, column } = location;
    const tint = (text: string): string => paint(COLORS[severity], text);
    if (!files.has(file)) files.set(file, readLines(path.resolve(root, file)));
    return [
      `${paint('cyan', `${file}:${line}:${column}`)} - ${tint(severity)} ${code}: ${printable(message)}`,
      ...excerpt(files.get(file)?.[line - 1], location, tint),
      `  ${printable(remedy)}`,
    ].join('\n');
  };
  return diagnostics.map(render).join('\n\n');
}

/** A fresh cache repeats its warnings, mostly into a pipe, and should not wait for a library that it does not need. */
function painter(isOn: boolean): (color: 'red' | 'yellow' | 'blue' | 'cyan', text: string) => string {
  if (!isOn) return (_, text) => text;
  const require = process.getBuiltinModule('node:module').createRequire(import.meta.url);
  const colors = (require('picocolors') as typeof Picocolors).createColors(true);
  return (color, text) => colors[color](text);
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
export function printable(text: string): string {
  return text.replace(
    /[^ -~\xa0-\uffff]/g,
    (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`,
  );
}
