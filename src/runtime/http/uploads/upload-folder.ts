import type { FileHandle } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Exchange } from '../exchange.js';
import { fileSystem } from '../file-system.js';
import { whenOver } from '../request/lifetime.js';

/** The private folder of one request's uploads. It is made on demand, and removed when the request is over. */
export class UploadFolder {
  /** Whether the request is over, so that its files are gone or about to go. */
  isClosed = false;
  readonly #work = new Set<Promise<unknown>>();
  #path: string | undefined;
  #count = 0;

  constructor(private readonly exchange: Exchange) {
    whenOver(exchange, () => {
      this.#remove().catch((error: unknown) => exchange.host.report(error, exchange.request));
    });
  }

  /** Where relative destinations start. */
  get root(): string {
    return this.exchange.host.root;
  }

  async createFile(): Promise<{ path: string; handle: FileHandle }> {
    this.#path ??= await this.#create();
    const path = join(this.#path, `${++this.#count}`);
    return { path, handle: await fileSystem().open(path, 'wx') };
  }

  /** Puts off the removal until some work on the files has ended. */
  keepDuring<T>(work: Promise<T>): Promise<T> {
    const tracked = work.finally(() => this.#work.delete(work));
    this.#work.add(work);
    return tracked;
  }

  async #create(): Promise<string> {
    const { uploadDirectory = process.getBuiltinModule('node:os').tmpdir() } = this.exchange.host.settings;
    const parent = resolve(this.root, uploadDirectory);
    await fileSystem().mkdir(parent, { recursive: true });
    return fileSystem().mkdtemp(join(parent, 'helix-upload-'));
  }

  async #remove(): Promise<void> {
    // A handler whose client has left must still find its files.
    await this.exchange.answering;
    while (this.#work.size > 0) await Promise.allSettled(this.#work);
    this.isClosed = true;
    if (this.#path !== undefined) await fileSystem().rm(this.#path, { recursive: true, force: true });
  }
}
