import type { Socket } from 'node:net';
import { AppProcess } from './app-process.js';

/** Starting a process takes this one a few milliseconds, which the first requests to new code should not pay. */
const SPARE_DELAY_MS = 30;

/** Starts the app's processes, one ahead of need, and sees that none is left behind. */
export class ProcessPool {
  readonly #running = new Set<AppProcess>();
  readonly #create: () => AppProcess;
  #spare?: AppProcess;
  #timer?: NodeJS.Timeout;

  constructor(entry: string, root: string, giveBack: (socket: Socket) => void) {
    this.#create = () => new AppProcess(entry, root, giveBack);
    process.on('exit', () => this.#running.forEach((member) => member.kill()));
  }

  /** A process that has not booted yet. */
  take(): AppProcess {
    const spare = this.prepare();
    this.#spare = undefined;
    return spare;
  }

  /** Starts a spare unless there is one. */
  prepare(): AppProcess {
    clearTimeout(this.#timer);
    if (this.#spare?.alive) return this.#spare;
    const spare = (this.#spare = this.#create());
    this.#running.add(spare);
    void spare.ended.then(() => this.#running.delete(spare));
    return spare;
  }

  prepareSoon(): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.prepare(), SPARE_DELAY_MS);
  }

  discardSpare(): void {
    clearTimeout(this.#timer);
    this.#spare?.kill();
    this.#spare = undefined;
  }

  /** Resolves when every process has shut down. */
  async close(): Promise<void> {
    this.discardSpare();
    await Promise.all([...this.#running].map((member) => member.retire()));
  }
}
