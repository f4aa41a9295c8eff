import type { Diagnostic } from '../../diagnostics/diagnostic.js';

interface Entry {
  readonly value: unknown;
  readonly diagnostics: readonly Diagnostic[];
}

/** What lasts until a file or its imports change, and what lasts until its imports do. */
export interface Memos {
  readonly byFile: Memo;
  readonly byImports: Memo;
}

/** Keeps what was read from each file, and what was reported meanwhile, from one scan to the next. */
export class Memo {
  readonly #files = new Map<string, Map<string, Entry>>();

  /** Runs `read`, which adds to `reported`, or replays an earlier run. */
  recall<T>(file: string, key: string, reported: Diagnostic[], read: () => T): T {
    const entries = this.#files.get(file) ?? new Map<string, Entry>();
    this.#files.set(file, entries);
    const known = entries.get(key);
    if (known) {
      for (const found of known.diagnostics) reported.push(found);
      return known.value as T;
    }
    const start = reported.length;
    const value = read();
    entries.set(key, { value, diagnostics: reported.slice(start) });
    return value;
  }

  forget(files: Iterable<string>): void {
    for (const file of files) this.#files.delete(file);
  }
}
