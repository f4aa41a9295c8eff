import picocolors from 'picocolors';
import { printable } from '../compiler/diagnostics/format.js';
import { print, wantsColor } from './output.js';

/** Prints rows in aligned columns under a bold heading. Nothing is cut, so the output can be searched. */
export function printTable(heading: readonly string[], rows: readonly (readonly string[])[]): void {
  const { bold } = picocolors.createColors(wantsColor('stdout'));
  const [first = '', ...rest] = alignColumns([heading, ...rows]);
  print([bold(first), ...rest].join('\n'));
}

/** Pads each cell to the width of its column. */
export function alignColumns(rows: readonly (readonly string[])[]): string[] {
  const cells = rows.map((row) => row.map(printable));
  const widths: number[] = [];
  for (const row of cells) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)));
  }
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}
