/** A place in the app's source. `file` is relative to the app, with forward slashes; the rest count from 1. */
export interface SourceLocation {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** How generated code can import a value. */
export interface ExportRef {
  /** A file relative to the app, with forward slashes, or else a package specifier. */
  readonly from: string;
  readonly isPackage: boolean;
  /** The exported name, which may be `default`. */
  readonly exported: string;
  /** The declared name, for messages and for naming the import. */
  readonly name: string;
}
