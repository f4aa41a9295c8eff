import { once } from 'node:events';
import type { Stats } from 'node:fs';
import path from 'node:path';
import { type FSWatcher, watch } from 'chokidar';

/** Long enough to gather the files of one "save all", and too short to notice. */
const DEBOUNCE_MS = 3;

/** Files that an import or the compiler could come to read. Logs, databases and most uploads are not among them. */
const MAY_BE_SOURCE = /\.([cm]?[jt]sx?|json)$|(^|[/\\])(\.env|yarn\.lock|pnpm-lock\.yaml|bun\.lock)$/;

/** Watches an app's folder, and whatever it imports from elsewhere, and reports changed files in batches. */
export class SourceWatcher {
  readonly #root: string;
  readonly #watcher: FSWatcher;
  readonly #batch = new Set<string>();
  #inputs: ReadonlySet<string> = new Set();
  #timer?: NodeJS.Timeout;

  constructor(root: string, onChange: (files: string[]) => void, onError: (error: unknown) => void) {
    this.#root = root;
    this.#watcher = watch(root, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file, stats) => this.#ignores(path.resolve(file), stats),
    });
    this.#watcher.on('error', onError).on('all', (event, file) => {
      // The files of a folder get events of their own.
      if (event === 'addDir' || event === 'unlinkDir') return;
      this.#batch.add(path.resolve(file));
      this.#timer ??= setTimeout(() => onChange(this.#takeBatch()), DEBOUNCE_MS);
    });
  }

  /** Resolves once no change can be missed. */
  async ready(): Promise<void> {
    await once(this.#watcher, 'ready');
  }

  /** Whether the last compile read this file. */
  isInput(file: string): boolean {
    return this.#inputs.has(file);
  }

  /** Takes note of the files that a compile read. Installed packages are left to the lockfile. */
  follow(inputs: readonly string[]): void {
    const own = inputs.map((file) => path.resolve(file)).filter((file) => !this.#partsOf(file).some(isNeverSource));
    const unwatched = own.filter((file) => !this.#inputs.has(file) && !this.#covers(file));
    this.#inputs = new Set(own);
    if (unwatched.length > 0) this.#watcher.add(unwatched);
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#watcher.close();
  }

  #takeBatch(): string[] {
    const files = [...this.#batch];
    this.#batch.clear();
    this.#timer = undefined;
    return files;
  }

  #ignores(file: string, stats: Stats | undefined): boolean {
    if (this.#inputs.has(file)) return false;
    return this.#inSkippedFolder(file) || (stats?.isFile() === true && !MAY_BE_SOURCE.test(file));
  }

  #covers(file: string): boolean {
    return !this.#inSkippedFolder(file) && MAY_BE_SOURCE.test(file);
  }

  /** `..` starts with a dot too, so this holds for everything outside the app. */
  #inSkippedFolder(file: string): boolean {
    const parts = this.#partsOf(file);
    return parts.some((part) => isNeverSource(part) || (part.startsWith('.') && part !== '.env'));
  }

  #partsOf(file: string): string[] {
    return path.relative(this.#root, file).split(path.sep);
  }
}

function isNeverSource(folder: string): boolean {
  return folder === 'node_modules' || folder === '.helix';
}
