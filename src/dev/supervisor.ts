import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Compiler, createCompiler } from '../compiler/compile.js';
import type { Diagnostic } from '../compiler/diagnostics/diagnostic.js';
import type { AppProcess } from './app-process.js';
import { type Address, FrontDoor } from './front-door.js';
import { ProcessPool } from './process-pool.js';
import { SourceWatcher } from './source-watcher.js';

/** A compile may have read a file that was half written. Chokidar holds the news of the rest back for 50 ms. */
const SETTLE_MS = 70;

/** What the supervisor has to tell. `serving` says whether earlier code still answers. */
export interface WatchReporter {
  listening(url: string): void;
  /** The address of the docs page, whenever that is new. */
  docs(url: string): void;
  diagnostics(diagnostics: readonly Diagnostic[]): void;
  started(changed: readonly string[], milliseconds: { compile: number; boot: number }): void;
  failed(serving: boolean, message?: string): void;
  crashed(how: string): void;
  error(error: unknown): void;
}

export interface SupervisorOptions {
  readonly root: string;
  /** The script of the app's processes. It gets the root as its argument. */
  readonly entry: string;
  /** Asked again whenever `.env` changes. */
  readonly address: () => Address;
  readonly reporter: WatchReporter;
}

/** Keeps the last code that compiled and booted serving, and replaces it when the source changes. */
export class Supervisor {
  readonly #options: SupervisorOptions;
  readonly #door = new FrontDoor(() => this.#revive());
  readonly #pool: ProcessPool;
  readonly #compiler: Compiler;
  readonly #changed = new Set<string>();
  #watcher?: SourceWatcher;
  #address?: Address;
  #url = '';
  #docsUrl?: string;
  #current?: AppProcess;
  #booting?: AppProcess;
  #reloading = false;
  #compiles = false;
  #stopped = false;

  constructor(options: SupervisorOptions) {
    this.#options = options;
    this.#compiler = createCompiler(options.root);
    this.#pool = new ProcessPool(options.entry, options.root, (socket) => this.#door.admit(socket));
  }

  /** Rejects only if it cannot listen. An app that does not work yet is waited for. */
  async start(): Promise<void> {
    const { root, reporter } = this.#options;
    await this.#listen();
    this.#watcher = new SourceWatcher({
      root,
      inputs: () => this.#compiler.inputFiles(),
      broken: () => !this.#compiles,
      onChange: (files) => this.#notice(files),
      onError: (error) => reporter.error(error),
    });
    await this.#watcher.ready();
    await this.#reloadUntilSettled();
  }

  async stop(): Promise<void> {
    this.#stopped = true;
    this.#door.close();
    this.#booting?.kill();
    await Promise.all([this.#pool.close(), this.#watcher?.close()]);
  }

  async #listen(): Promise<void> {
    const address = this.#options.address();
    if (address.port === this.#address?.port && address.host === this.#address.host) return;
    this.#url = await this.#door.listen(address);
    this.#options.reporter.listening(this.#url);
    this.#address = address;
  }

  #notice(files: readonly string[]): void {
    const { root, reporter } = this.#options;
    const touches = (name: string): boolean => files.includes(path.join(root, name));
    if (touches('.env')) this.#listen().catch((error: unknown) => reporter.error(error));
    // The spare has loaded a copy of Helix that an install may have replaced.
    if (touches('package.json') || touches('package-lock.json')) this.#pool.discardSpare();
    for (const file of files) this.#changed.add(file);
    void this.#booting?.retire();
    void this.#reloadUntilSettled();
  }

  /** An app that ended is started again by the next request, so one that ends by itself can't loop. */
  #revive(): void {
    if (this.#compiles) void this.#reloadUntilSettled();
  }

  async #reloadUntilSettled(): Promise<void> {
    if (this.#reloading || this.#stopped) return;
    this.#reloading = true;
    do {
      this.#door.hold();
      await this.#reload().catch((error: unknown) => this.#options.reporter.error(error));
    } while (this.#changed.size > 0 && !this.#stopped);
    this.#reloading = false;
    if (this.#stopped) return;
    this.#door.leadTo(this.#current);
    this.#pool.prepareSoon();
  }

  async #reload(): Promise<void> {
    const started = performance.now();
    const changed = [...this.#changed];
    this.#changed.clear();
    this.#pool.prepare();
    if (!(await this.#compile(changed))) return;
    const compiled = performance.now();
    const next = await this.#boot();
    if (!next) return;
    void this.#promote(next);
    this.#options.reporter.started(changed, {
      compile: compiled - started,
      boot: performance.now() - compiled,
    });
  }

  #announceDocs(docsPath: string | undefined): void {
    const url = docsPath && this.#url + docsPath;
    if (url && url !== this.#docsUrl) this.#options.reporter.docs(url);
    this.#docsUrl = url;
  }

  async #compile(changed: string[]): Promise<boolean> {
    const { reporter } = this.#options;
    const { ok, diagnostics, manifest } = await this.#compiler.compile({ changed });
    this.#compiles = ok;
    this.#watcher?.followInputs();
    for (const { directory } of manifest?.extensions ?? []) this.#watcher?.followPackage(directory);
    if (!ok) await sleep(SETTLE_MS);
    if (this.#superseded()) return false;
    reporter.diagnostics(diagnostics);
    if (!ok) reporter.failed(this.#current !== undefined);
    return ok;
  }

  async #boot(): Promise<AppProcess | undefined> {
    const next = (this.#booting = this.#pool.take());
    const news = await next.boot();
    this.#booting = undefined;
    if (news.type === 'ready' && !this.#superseded()) {
      this.#announceDocs(news.docsPath);
      return next;
    }
    void next.retire();
    if (news.type === 'ready' || this.#superseded()) return undefined;
    if (news.contended && this.#current) {
      // The port that it wants for itself is most likely held by its predecessor.
      await this.#promote(undefined);
      return this.#superseded() ? undefined : this.#boot();
    }
    this.#options.reporter.failed(this.#current !== undefined, news.message);
    return undefined;
  }

  /** Makes `next` the process that serves. Resolves when the one before it has gone. */
  async #promote(next: AppProcess | undefined): Promise<void> {
    const previous = this.#current;
    this.#current = next;
    this.#door.leadTo(next);
    void next?.ended.then((how) => this.#mourn(next, how));
    await previous?.retire();
  }

  #mourn(ended: AppProcess, how: string): void {
    if (ended !== this.#current || this.#stopped) return;
    this.#current = undefined;
    this.#options.reporter.crashed(how);
    this.#door.leadTo(undefined);
  }

  #superseded(): boolean {
    return this.#changed.size > 0 || this.#stopped;
  }
}
