import type { Application } from '../application.js';
import type { Awaitable } from '../awaitable.js';
import type { CreateAppOptions } from '../create-application.js';
import { resolveHttpSettings } from '../http/settings.js';
import { endsBy } from './deadline.js';
import { describeFailure } from './describe-failure.js';
import type { ListenOptions } from './http-server.js';
import { onStopSignal } from './signals.js';

export type CreateApp = (options?: CreateAppOptions) => Promise<Application>;

/** Whoever started a serving process: a person, or the primary of its workers. */
export interface Overseer {
  /** Arranges for `stop` to be called when the process should end. */
  watch(stop: () => void): void;
  /** The process listens once this has settled. */
  booted(shutdownTimeout: number): Awaitable<void>;
  listening(url: string, docsPath: string | undefined): void;
  failed(message: string): Awaitable<void>;
}

/** The overseer of a process that has no workers and is none. */
export const ALONE: Overseer = {
  watch: (stop) => onStopSignal(stop, () => process.exit(1)),
  booted() {},
  // `console` would load its formatting code for this one line.
  listening(url, docsPath) {
    process.stdout.write(`Listening on ${url}\n${docsPath ? `API docs at ${url}${docsPath}\n` : ''}`);
  },
  failed: (message) => console.error(message),
};

/** Takes the app of this process from its boot to its exit. */
export class ServerProcess {
  /** Known from when its providers have registered. */
  #app: Application | undefined;
  #booting: Promise<Application> | undefined;
  #stopping = false;

  constructor(private readonly overseer: Overseer) {}

  async serve(createApp: CreateApp, address: ListenOptions): Promise<void> {
    this.overseer.watch(() => void this.#stop(0));
    try {
      this.#booting = createApp({ beforeBoot: (app) => (this.#app = app) });
      const app = (this.#app = await this.#booting);
      this.#catchStrays(app);
      await this.overseer.booted(app.parts.host.settings.shutdownTimeout);
      if (!this.#stopping) this.overseer.listening((await app.listen(address)).url, app.parts.docsPath);
    } catch (error) {
      await this.overseer.failed(describeFailure(error));
      await this.#stop(1);
    }
  }

  #catchStrays(app: Application): void {
    // A promise that one request forgot is no reason to drop everyone else's.
    process.on('unhandledRejection', (error) => app.report(error));
    process.on('uncaughtException', (error) => {
      app.report(error);
      void this.#stop(1);
    });
  }

  /** A boot in progress gets half of the time, so that the providers that did boot can still shut down. */
  async #stop(code: number): Promise<void> {
    process.exitCode ||= code;
    if (this.#stopping) return;
    this.#stopping = true;
    const asked = performance.now();
    const { shutdownTimeout } = this.#app?.parts.host.settings ?? resolveHttpSettings(undefined);
    try {
      await endsBy(
        asked + shutdownTimeout / 2,
        this.#booting?.catch(() => {}),
      );
      await this.#app?.closeBy(asked + shutdownTimeout);
    } finally {
      process.exit();
    }
  }
}
