import type { Worker } from 'node:cluster';
import { resolveHttpSettings } from '../http/settings.js';
import { countForWorkers } from '../middleware/throttle-counters.js';
import { onStopSignal } from './signals.js';
import { cluster, LISTEN, WORKER_MARK, type WorkerNews } from './worker.js';

const FIRST_DELAY = 100;
const LONGEST_DELAY = 10_000;
/** A worker that lasts this long was healthy, so its replacement starts from the first delay again. */
const HEALTHY_AFTER = 10_000;
/** How long past its own deadline a worker may take, before it counts as stuck. */
const EXIT_GRACE = 500;

/** Keeps a number of workers serving one port. It runs none of the app's code. */
export class Primary {
  readonly #workers = new Map<Worker, 'booting' | 'booted' | 'listening'>();
  #phase: 'starting' | 'serving' | 'stopping' = 'starting';
  #shutdownTimeout = resolveHttpSettings(undefined).shutdownTimeout;

  constructor(private readonly size: number) {}

  start(): void {
    countForWorkers();
    onStopSignal(
      () => this.#stop(),
      () => this.#kill(),
    );
    for (let started = 0; started < this.size; started++) this.#fork(0);
  }

  /** `waited` is the delay that came before this worker. */
  #fork(waited: number): void {
    if (this.#phase === 'stopping') return;
    const worker = cluster().fork({ [WORKER_MARK]: '1' });
    const born = performance.now();
    let failure: string | undefined;
    this.#workers.set(worker, 'booting');
    worker.on('message', (news: WorkerNews | null) => {
      if (news?.helix === 'booted') this.#booted(worker, news.shutdownTimeout);
      else if (news?.helix === 'listening') this.#listening(worker, news.url, news.docsPath);
      else if (news?.helix === 'failed') failure = news.message;
    });
    // A message can't reach a worker that has just died, and a worker that can't be started closes too.
    worker.on('error', () => {});
    // Unlike 'exit', this comes after the worker's last message.
    worker.process.once('close', (code, signal) => {
      this.#workers.delete(worker);
      const ending = `Worker ${worker.process.pid} ended (${signal ?? `exit code ${code}`})`;
      this.#ended(ending, failure, performance.now() - born < HEALTHY_AFTER ? waited : 0);
    });
  }

  /** At the start none listens until all have booted, so that an app which can't start takes no request. */
  #booted(worker: Worker, shutdownTimeout: number): void {
    this.#shutdownTimeout = shutdownTimeout;
    this.#workers.set(worker, 'booted');
    if (this.#phase === 'serving') worker.send(LISTEN);
    else if (this.#startedAs('booted')) for (const each of this.#workers.keys()) each.send(LISTEN);
  }

  #listening(worker: Worker, url: string, docsPath: string | undefined): void {
    this.#workers.set(worker, 'listening');
    if (!this.#startedAs('listening')) return;
    this.#phase = 'serving';
    console.log(`Listening on ${url} with ${this.size} ${this.size === 1 ? 'worker' : 'workers'}`);
    if (docsPath) console.log(`API docs at ${url}${docsPath}`);
  }

  #startedAs(state: 'booted' | 'listening'): boolean {
    return this.#phase === 'starting' && [...this.#workers.values()].every((each) => each === state);
  }

  #ended(ending: string, failure: string | undefined, waited: number): void {
    if (this.#phase === 'serving') {
      const delay = Math.min(Math.max(FIRST_DELAY, waited * 2), LONGEST_DELAY);
      console.error(`${ending}. Another starts in ${delay} ms.${failure ? ` ${failure}` : ''}`);
      setTimeout(() => this.#fork(delay), delay);
      return;
    }
    if (this.#phase === 'starting') {
      console.error(failure ?? `${ending} before the app had started.`);
      process.exitCode = 1;
    }
    this.#stop();
  }

  #stop(): void {
    if (this.#workers.size === 0) process.exit();
    if (this.#phase === 'stopping') return;
    this.#phase = 'stopping';
    for (const worker of this.#workers.keys()) worker.process.kill('SIGTERM');
    setTimeout(() => this.#kill(), Math.min(this.#shutdownTimeout + EXIT_GRACE, 2 ** 31 - 1));
  }

  #kill(): void {
    process.exitCode = 1;
    for (const worker of this.#workers.keys()) {
      console.error(`Worker ${worker.process.pid} had not stopped, and was killed.`);
      worker.process.kill('SIGKILL');
    }
  }
}
