import type * as CsvStringify from 'csv-stringify/sync';
import { lazyLibrary } from '../../lazy-library.js';

const library = lazyLibrary<typeof CsvStringify>('csv-stringify/sync');

/** How `res.csv` writes its rows. */
export interface CsvOptions {
  readonly status?: number;
  /** The keys to write, in order; by default every key of every row. For array rows, the heading. */
  readonly columns?: readonly string[];
  /** Whether the first line names the columns: true by default. */
  readonly header?: boolean;
  readonly delimiter?: string;
  /** Starts with a byte-order mark, by which Excel knows UTF-8. */
  readonly bom?: boolean;
}

type Row = Readonly<Record<string, unknown>>;

/** RFC 4180 text for rows, or for a single record. */
export function encodeCsv(data: object, { columns, header = true, delimiter, bom }: CsvOptions): string {
  if (typeof data !== 'object' || data === null) {
    throw new TypeError('res.csv() takes rows or one object. Send finished CSV with res.send().');
  }
  const rows = (Symbol.iterator in data ? [...(data as Iterable<unknown>)] : [data]).map(asRow);
  const names = columns ?? [...new Set(rows.flatMap((row) => (Array.isArray(row) ? [] : Object.keys(row))))];
  // Rows go in as arrays, since the library would read a key such as `a.b` as a path.
  const lines = rows.map((row) => (Array.isArray(row) ? row : names.map((name) => cellOf(row, name))));
  return library().stringify(header && names.length > 0 ? [names, ...lines] : lines, {
    bom,
    delimiter,
    record_delimiter: 'windows',
    quoted_match: /[\r\n]/,
    escape_formulas: true,
    cast: { boolean: String, date: (date) => date.toJSON() },
  });
}

/** A model's `toJSON` is honoured, as that is where it hides its private fields. */
function asRow(item: unknown): Row | unknown[] {
  const { toJSON } = (item ?? {}) as { toJSON?: unknown };
  const row: unknown = typeof toJSON === 'function' ? toJSON.call(item) : item;
  return typeof row === 'object' && row !== null ? (row as Row) : [row];
}

function cellOf(row: Row, name: string): unknown {
  return Object.hasOwn(row, name) || !(name in Object.prototype) ? row[name] : undefined;
}
