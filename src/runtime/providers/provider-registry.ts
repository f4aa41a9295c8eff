import type { Application } from '../application.js';
import { andThen, isThenable, type Awaitable } from '../awaitable.js';
import type { Container } from '../container/container.js';
import { withRouter } from '../request-context.js';
import type { RouteCollector } from '../router/collector.js';
import { endsBy, shortOf } from '../server/deadline.js';
import { messageOf, SetupError } from '../setup-error.js';
import type { ProviderClass, ServiceProvider } from './service-provider.js';

interface Entry {
  readonly provider: ServiceProvider;
  /** Whether it is the app's, so that the compiler has seen its routes. */
  readonly own: boolean;
}

type Phase = 'register' | 'boot' | 'shutdown';

/** An error inside a provider, named after it. */
export class ProviderError extends SetupError {
  constructor(name: string, phase: string, cause: unknown) {
    super(`${name} failed in ${phase}(): ${messageOf(cause)}`, { cause });
  }
}

/** Takes providers through their phases, each class once. */
export class ProviderRegistry {
  readonly #known = new Map<ProviderClass, Promise<void>>();
  readonly #unbooted: Entry[] = [];
  readonly #booted: Entry[] = [];
  readonly #deferred: (() => void)[] = [];
  /** Phases that were started outside `bootAll`, and that it has to wait for. */
  readonly #running: Promise<void>[] = [];
  #started = false;

  constructor(
    private readonly app: Application,
    private readonly container: Container,
    private readonly collector: RouteCollector,
  ) {}

  /** Runs `register` at once, and `boot` too if the others have booted. */
  register(type: ProviderClass, own: boolean): Promise<void> {
    const known = this.#known.get(type);
    if (known) return known;
    this.#known.set(type, Promise.resolve());
    const entry = { provider: this.#create(type), own };
    const done = Promise.resolve(entry.provider.isDeferred() ? this.#defer(entry) : this.#start(entry));
    this.#known.set(type, done);
    if (!this.#started) {
      // The failure is thrown by the boot, whether or not the caller awaits.
      done.catch(() => {});
      this.#running.push(done);
    }
    return done;
  }

  /** Waits for every `register` in progress, those that they start included. */
  async registered(): Promise<void> {
    while (this.#running.length > 0) await this.#running.shift();
  }

  async bootAll(): Promise<void> {
    await this.registered();
    while (this.#unbooted.length > 0) {
      await this.#boot(this.#unbooted.shift()!);
      await this.registered();
    }
    this.#started = true;
  }

  loadDeferred(): void {
    for (const load of this.#deferred) load();
  }

  /** One provider that fails or hangs doesn't keep the others from shutting down by `deadline`. */
  async shutDown(report: (error: unknown) => void, deadline: number): Promise<void> {
    while (this.#booted.length > 0) {
      const entry = this.#booted.pop()!;
      try {
        const limit = this.#booted.length > 0 ? shortOf(deadline) : deadline;
        if (await endsBy(limit, this.#run(entry, 'shutdown'))) continue;
        const { name } = entry.provider.constructor;
        report(new SetupError(`${name} did not finish its shutdown() in time (http.shutdownTimeout).`));
      } catch (error) {
        report(error);
      }
    }
  }

  #create(type: ProviderClass): ServiceProvider {
    try {
      return new type(this.app);
    } catch (error) {
      throw new ProviderError(type.name, 'constructor', error);
    }
  }

  #start(entry: Entry): Awaitable<void> {
    if (this.#started) return andThen(this.#run(entry, 'register'), () => this.#boot(entry));
    this.#unbooted.push(entry);
    return this.#run(entry, 'register');
  }

  #boot(entry: Entry): Awaitable<void> {
    return andThen(this.#run(entry, 'boot'), () => void this.#booted.push(entry));
  }

  #defer(entry: Entry): void {
    const load = (): void => {
      this.#runDeferred(entry, 'register');
      this.#runDeferred(entry, 'boot');
      this.#booted.push(entry);
    };
    this.#deferred.push(this.container.defer(entry.provider.provides(), load));
  }

  #runDeferred(entry: Entry, phase: Phase): void {
    const result = this.#run(entry, phase);
    if (!isThenable(result)) return;
    Promise.resolve(result).catch(() => {});
    const { name } = entry.provider.constructor;
    throw new SetupError(`${name} is deferred, so its ${phase}() must be synchronous.`);
  }

  #run({ provider, own }: Entry, phase: Phase): Awaitable<void> {
    const fail = (error: unknown): never => {
      throw error instanceof ProviderError
        ? error
        : new ProviderError(provider.constructor.name, phase, error);
    };
    try {
      const result = withRouter(this.app, () => this.collector.section(own, () => provider[phase]()));
      return isThenable(result) ? Promise.resolve(result).then(() => {}, fail) : undefined;
    } catch (error) {
      return fail(error);
    }
  }
}
