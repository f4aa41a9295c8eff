import { Draft, readPath } from '../input/dot-path.js';
import { removingEdits, settingEdits, type Edit } from '../input/edits.js';
import { filesIn, onlyFiles } from '../uploads/file-tree.js';
import type { UploadedFile } from '../uploads/uploaded-file.js';
import { RequestBody } from './request-body.js';

/** Names, given one by one or as an array. */
type Names = readonly (string | readonly string[])[];

/** Uploaded files by field name: an array for `photos[]` or a repeated name, an object for `user[photo]`. */
export interface UploadedFiles {
  [name: string]: UploadedFile | UploadedFile[] | UploadedFiles | UploadedFiles[] | undefined;
}

/** The part of `Request` that treats the body, the files and the query as one. Names may be dot paths. */
export abstract class RequestInput extends RequestBody {
  /** The query, the body and the uploaded files together. Of two values of one name, the body's wins. */
  all<T = Record<string, unknown>>(): T {
    return { ...this.getQueryParams(), ...this.parsedBody().all } as T;
  }

  /**
   * A value from the body, else from the query, else `fallback`. Without a name, the same as `all`.
   *
   * @example
   * const city = req.input<string>('address.city');
   */
  input<T = Record<string, unknown>>(): T;
  input<T = unknown>(name: string): T | undefined;
  input(name: string, fallback: number): number | string;
  input<T>(name: string, fallback: T): NoInfer<T>;
  input(name?: string, fallback?: unknown): unknown {
    if (name === undefined) return this.all();
    const value = readPath(this.parsedBody().all, name);
    return value === undefined ? this.query(name, fallback) : value;
  }

  /** The same as `input` with a name. */
  get<T = unknown>(name: string): T | undefined;
  get<T>(name: string, fallback: T): NoInfer<T>;
  get(name: string, fallback?: unknown): unknown {
    return this.input(name, fallback);
  }

  /** The named input, nested as it was sent. Names that are absent are left out. */
  only<T = Record<string, unknown>>(...names: Names): T {
    const all = this.all();
    return names.flat().reduce((draft, name) => draft.pick(all, name), new Draft({})).result as T;
  }

  /** All input but the named. */
  except<T = Record<string, unknown>>(...names: Names): T {
    return names.flat().reduce((draft, name) => draft.remove(name), new Draft(this.all())).result as T;
  }

  /** Whether every name is present, even if it is empty or `null`. */
  has(...names: Names): boolean {
    return names.flat().every((name) => this.input(name) !== undefined);
  }

  /** Whether any of the names is present. */
  hasAny(...names: Names): boolean {
    return names.flat().some((name) => this.has(name));
  }

  /** Whether every name is present, and neither `null` nor blank text. */
  filled(...names: Names): boolean {
    return names.flat().every((name) => {
      const value = this.input(name) ?? '';
      return typeof value !== 'string' || value.trim() !== '';
    });
  }

  /** The opposite of `has`. */
  missing(...names: Names): boolean {
    return !this.has(...names);
  }

  /** Sets input, over whatever the client sent: in the query of a GET or HEAD, otherwise in the body. */
  merge(values: object): this {
    const place = this.mergePlace();
    return this.edit(Object.entries(values).flatMap(([path, value]) => settingEdits(place, path, value)));
  }

  /** Like `merge`, for the names that are missing. */
  mergeIfMissing(values: object): this {
    const place = this.mergePlace();
    const entries: [string, unknown][] = Object.entries(values);
    return this.edit(
      entries.map(([path, value]) => ({ place, action: 'set', path, value, onlyIf: 'missing' })),
    );
  }

  /** Removes input from the body, the files and the query. */
  remove(...names: Names): this {
    return this.edit(names.flat().flatMap(removingEdits));
  }

  /** The file uploaded under a name. Several files of one name give an array: `files` always does. */
  file<T extends UploadedFile | UploadedFile[] = UploadedFile>(name: string): T | undefined {
    const value = readPath(this.parsedBody().all, name);
    const files = filesIn(value);
    if (files.length === 0) return undefined;
    return (Array.isArray(value) ? files : value) as T;
  }

  /** The files uploaded under a name, as an array however many there are. */
  files(name: string): UploadedFile[] {
    return filesIn(readPath(this.parsedBody().all, name));
  }

  /** Whether a file was uploaded under a name. */
  hasFile(name: string): boolean {
    return this.files(name).length > 0;
  }

  /** Every uploaded file, by field name. */
  getUploadedFiles<T = UploadedFiles>(): T {
    return (onlyFiles(this.parsedBody().all) ?? {}) as T;
  }

  /** A copy with other uploaded files. */
  withUploadedFiles(files: UploadedFiles): this {
    return this.copy({ replacedFiles: { ...files } });
  }

  /** @internal */
  private mergePlace(): 'query' | 'body' {
    return this.isGet() || this.isMethod('HEAD') ? 'query' : 'body';
  }

  /** @internal */
  private edit(edits: readonly Edit[]): this {
    const state = this.ownState();
    state.edits = [...(state.edits ?? []), ...edits];
    state.edited = undefined;
    return this;
  }
}
