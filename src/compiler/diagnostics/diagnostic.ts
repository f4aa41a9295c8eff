import type { SourceLocation } from '../manifest/source.js';

/** An error fails the build, a warning fails it under `--strict`, and a note never does. */
export type Severity = 'error' | 'warning' | 'note';

/** One kind of mistake. `A` is what its message needs to know. */
export interface CatalogueEntry<A extends readonly unknown[] = never> {
  readonly code: `HX${number}`;
  readonly severity: Severity;
  /** One line for the table in docs/diagnostics.md. */
  readonly summary: string;
  /** Says what is wrong, and how to mend it. */
  readonly explain: (...args: A) => { readonly message: string; readonly remedy: string };
}

/** The entries of one area, by name. Declare one as `{ ... } satisfies Catalogue`. */
export type Catalogue = Readonly<Record<string, CatalogueEntry>>;

/** Something the compiler has to say about a place in the app. */
export interface Diagnostic {
  readonly code: string;
  readonly severity: Severity;
  readonly message: string;
  readonly remedy: string;
  readonly location: SourceLocation;
}

/** Makes the diagnostic that a catalogue entry describes. */
export function diagnostic<A extends readonly unknown[]>(
  entry: CatalogueEntry<A>,
  location: SourceLocation,
  ...args: A
): Diagnostic {
  const { message, remedy } = entry.explain(...args);
  return { code: entry.code, severity: entry.severity, message, remedy, location };
}

/** Whether the diagnostics fail a build. */
export function failsBuild(diagnostics: readonly Diagnostic[], strict = false): boolean {
  return diagnostics.some(({ severity }) => severity === 'error' || (strict && severity === 'warning'));
}

/** Sorts by place and drops repeats, such as those of a helper that is called twice. */
export function inReadingOrder(diagnostics: readonly Diagnostic[]): Diagnostic[] {
  const distinct = new Map(diagnostics.map((found) => [JSON.stringify(found), found]));
  return [...distinct.values()].sort(({ location: a }, { location: b }) => {
    if (a.file !== b.file) return a.file < b.file ? -1 : 1;
    return a.line - b.line || a.column - b.column;
  });
}
