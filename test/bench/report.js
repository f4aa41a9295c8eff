// Prints a benchmark's figures as a table.

/** The middle of some numbers. */
export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  const middle = sorted.length >> 1;
  return sorted.length % 2 === 1 ? sorted[middle] : (sorted[middle - 1] + sorted[middle]) / 2;
}

const digits = (value) =>
  value.toLocaleString('en-US', { maximumFractionDigits: value < 10 ? 2 : value < 100 ? 1 : 0 });

function verdict(ratio, { atMost, atLeast }) {
  if (atMost !== undefined) return [`<= ${atMost}`, ratio <= atMost ? 'met' : 'MISSED'];
  if (atLeast !== undefined) return [`>= ${atLeast}`, ratio >= atLeast ? 'met' : 'MISSED'];
  return ['', ''];
}

function cellsOf(row) {
  const { measure, unit = '', own, peer, peerName = '', ratio = own / peer } = row;
  const figure = (value) => `${digits(value)} ${unit}`.trim();
  if (peer === undefined) return [measure, figure(own), '', '', ...verdict(own, row)];
  return [measure, figure(own), `${figure(peer)} ${peerName}`, ratio.toFixed(2), ...verdict(ratio, row)];
}

/**
 * Prints one line for each row. The target, `atMost` or `atLeast`, is for the ratio: `own / peer` unless the row
 * gives its own. In a row without a peer it is for `own`.
 *
 * @param {string} title
 * @param {{ measure: string, unit?: string, own: number, peer?: number, peerName?: string, ratio?: number,
 *   atMost?: number, atLeast?: number }[]} rows
 * @param {string} [subject] Whose figures `own` are.
 */
export function report(title, rows, subject = 'Helix') {
  const lines = [['Measure', subject, 'Peer', 'Ratio', 'Target', ''], ...rows.map(cellsOf)];
  const widths = lines[0].map((_, column) => Math.max(...lines.map((cells) => cells[column].length)));
  console.log(`\n${title}`);
  for (const cells of lines) {
    console.log(`  ${cells.map((cell, column) => cell.padEnd(widths[column])).join('  ')}`.trimEnd());
  }
}
