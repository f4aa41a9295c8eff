import { once } from 'node:events';
import fs from 'node:fs';
import path from 'node:path';
import { type FSWatcher, watch } from 'chokidar';
import { HELIX_ROOT } from '../compiler/cache/paths.js';
import { listSourceFiles } from '../compiler/cache/source-files.js';

/** Long enough to gather the files of one "save all", and too short to notice. */
const DEBOUNCE_MS = 3;

/** Where Helix is linked rather than installed, its declarations are inputs like any other. */
const HELIX_CODE = path.join(HELIX_ROOT, 'dist');

const SCRIPT = /\.[cm]?[jt]sx?$/;

/** Files that a compile could come to read. Logs, databases and most uploads are not among them. */
const mayBeSource = (file: string): boolean => SCRIPT.test(file) || file.endsWith('.json');

export interface WatchOptions {
  readonly root: string;
  /** The files that the compiler has read or looked for so far. */
  readonly inputs: () => readonly string[];
  /** Whether the app does not compile at present. Any new file may then be the one that it lacks. */
  readonly broken: () => boolean;
  readonly onChange: (files: string[]) => void;
  readonly onError: (error: unknown) => void;
}

/** Watches an app's folder and whatever it uses from elsewhere, and reports the changes that matter, in batches. */
export class SourceWatcher {
  readonly #options: WatchOptions;
  readonly #watcher: FSWatcher;
  readonly #inputs = new Set<string>();
  /** The folders of extensions that are linked rather than installed, and so may be edited. */
  readonly #linked = new Set<string>();
  readonly #touched = new Set<string>();
  readonly #added = new Set<string>();
  #timer?: NodeJS.Timeout;

  constructor(options: WatchOptions) {
    this.#options = options;
    this.#inputs.add(path.join(options.root, '.env'));
    this.#watcher = watch(options.root, {
      ignoreInitial: true,
      ignorePermissionErrors: true,
      ignored: (file, stats) => !this.#wants(path.resolve(file), stats?.isFile() === true),
    });
    this.#watcher.on('error', options.onError).on('all', (event, file) => {
      // The files of a folder get events of their own.
      if (event === 'addDir' || event === 'unlinkDir') return;
      this.#touched.add(path.resolve(file));
      if (event === 'add') this.#added.add(path.resolve(file));
      this.#timer ??= setTimeout(() => this.#report(), DEBOUNCE_MS);
    });
  }

  /** Resolves once no change can be missed. */
  async ready(): Promise<void> {
    await once(this.#watcher, 'ready');
  }

  /** Starts to watch the compiler's newest inputs. Installed packages are left to the lockfile. */
  followInputs(): void {
    for (const file of this.#options.inputs()) {
      if (this.#inputs.has(file)) continue;
      const watched = this.#wants(file, true);
      this.#inputs.add(file);
      if (watched || isInstalled(this.#options.root, file) || isVisibleIn(HELIX_CODE, file)) continue;
      this.#watcher.add(file);
    }
  }

  /** Starts to watch the scripts of a package, if it is linked. */
  followPackage(directory: string): void {
    const folder = fs.realpathSync(path.resolve(this.#options.root, directory));
    if (this.#linked.has(folder) || isInstalled(this.#options.root, folder)) return;
    const watched = this.#wants(folder, false);
    this.#linked.add(folder);
    if (!watched) this.#watcher.add(folder);
  }

  close(): Promise<void> {
    clearTimeout(this.#timer);
    return this.#watcher.close();
  }

  /** Only what is used, or may be from now on, is reported. So the app's own writes are not. */
  #report(): void {
    this.followInputs();
    const arrivals = this.#newSources();
    const files = [...this.#touched].filter((file) => this.#isUsed(file) || arrivals.has(file));
    this.#touched.clear();
    this.#added.clear();
    this.#timer = undefined;
    if (files.length > 0) this.#options.onChange(files);
  }

  #newSources(): ReadonlySet<string> {
    const { root, broken } = this.#options;
    if (this.#added.size === 0 || broken()) return this.#added;
    const sources = listSourceFiles(root).map((file) => path.join(root, file));
    return new Set(sources.filter((file) => this.#added.has(file)));
  }

  #isUsed(file: string): boolean {
    return (
      this.#inputs.has(file) ||
      (SCRIPT.test(file) && [...this.#linked].some((folder) => isVisibleIn(folder, file)))
    );
  }

  #wants(file: string, isFile: boolean): boolean {
    if (this.#inputs.has(file)) return true;
    if (isFile && !mayBeSource(file)) return false;
    return [this.#options.root, ...this.#linked].some((folder) => isVisibleIn(folder, file));
  }
}

/** Whether a file lies in a folder, and under neither node_modules nor a name with a leading dot, such as `..`. */
function isVisibleIn(folder: string, file: string): boolean {
  const parts = path.relative(folder, file).split(path.sep);
  return parts.every((part) => part !== 'node_modules' && !part.startsWith('.'));
}

function isInstalled(root: string, file: string): boolean {
  return path.relative(root, file).split(path.sep).includes('node_modules');
}
