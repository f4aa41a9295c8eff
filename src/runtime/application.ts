import type { RequestListener, Server } from 'node:http';
import { Assembly } from './assembly.js';
import type { Awaitable } from './awaitable.js';
import { boot } from './boot.js';
import type { CompiledApp } from './compiled-app.js';
import type { Container } from './container/container.js';
import type { EventKey, EventOf, Events, Listener } from './events/event-dispatcher.js';
import type {
  Action,
  ConsoleCommand,
  Filter,
  HookArguments,
  HookCallback,
  HookName,
  Hooks,
} from './hooks/hook-types.js';
import type { Middleware } from './pipeline/middleware.js';
import type { ProviderClass } from './providers/service-provider.js';
import { RouteCollector } from './router/collector.js';
import { HandlerLinker } from './router/handler-linker.js';
import type { RouteRegistry } from './router/route-registry.js';
import { shortOf } from './server/deadline.js';
import type { Address, ListenOptions } from './server/http-server.js';
import { Servers } from './server/servers.js';
import { ServiceHost } from './service-host.js';
import { bindStandardServices } from './standard-services.js';
import { fetchThrough, type FetchInput } from './testing/fetch.js';
import { inject, type InjectedResponse, type InjectOptions } from './testing/inject.js';
import { uncompiled } from './uncompiled.js';

/** Options of an application that is made without the compiler. */
export interface ApplicationOptions {
  /** Where relative paths start. The default is the working directory. */
  readonly root?: string;
  /** What `config/` would hold, by file: `{ app: { debug: true } }`. */
  readonly config?: Readonly<Record<string, unknown>>;
}

/**
 * An app's container, router, hooks and events. `createApp()` in `.helix/app.ts` gives a booted one.
 * `new Application()` gives an empty one that needs no compiler, for testing an extension.
 */
export class Application extends ServiceHost {
  /** @internal */
  readonly parts: Assembly;
  readonly #servers: Servers;
  #booting: Promise<void> | undefined;
  #closing: Promise<void> | undefined;

  constructor(options?: ApplicationOptions);
  /** @internal */
  constructor(options: undefined, compiled: CompiledApp);
  constructor(options: ApplicationOptions = {}, compiled: CompiledApp = uncompiled(options)) {
    const collector = new RouteCollector(new HandlerLinker(compiled.wiring));
    super(collector);
    this.parts = new Assembly(this, collector, compiled);
    this.#servers = new Servers(this.parts.kernel, this.parts.host);
    this.instance(Application, this);
    bindStandardServices(this.parts);
  }

  /** The app's folder. */
  get root(): string {
    return this.parts.host.root;
  }

  /** Runs a provider's `register` now, and its `boot` with the others or, after the boot, at once. Once per class. */
  register(provider: ProviderClass): Promise<void> {
    const { providers, collector, compiled } = this.parts;
    return providers.register(
      provider,
      compiled.providers.includes(provider) || collector.isOwn(collector.current),
    );
  }

  /** Boots the providers and links the routes, once. `listen`, `inject` and `fetch` do it if need be. */
  boot(): Promise<void>;
  /** @internal */
  boot(beforeBoot: () => unknown): Promise<void>;
  boot(beforeBoot?: () => unknown): Promise<void> {
    return (this.#booting ??= boot(this.parts, beforeBoot));
  }

  /** Starts serving. */
  async listen(options: ListenOptions = {}): Promise<Address> {
    await this.boot();
    return this.#servers.create().listen(options);
  }

  /** Stops accepting, lets requests in flight finish and shuts the providers down, within `http.shutdownTimeout`. */
  close(): Promise<void> {
    return this.closeBy(performance.now() + this.parts.host.settings.shutdownTimeout);
  }

  /** @internal `deadline` is a time of `performance.now()`. */
  closeBy(deadline: number): Promise<void> {
    return (this.#closing ??= this.#servers
      .drain(shortOf(deadline))
      .then(() => this.parts.release(deadline)));
  }

  /** A listener for a node:http or node:https server of your own. Await `boot()` first. */
  handler(): RequestListener {
    return this.parts.kernel.handle;
  }

  /**
   * Sends a request through the whole app, without a port.
   *
   * @example
   * const reply = await app.inject({ method: 'POST', url: '/posts', json: { title: 'Hello' } });
   */
  async inject(request: InjectOptions | string): Promise<InjectedResponse> {
    await this.boot();
    return inject(this.#servers.unlistening(), request);
  }

  /** Like `inject`, with the arguments and the result of `fetch`. */
  async fetch(input: FetchInput, init?: RequestInit): Promise<globalThis.Response> {
    await this.boot();
    return fetchThrough(this.#servers.unlistening(), input, init);
  }

  /** The routes, to list them or to look one up. */
  getRouter(): RouteRegistry {
    return this.parts.routes;
  }

  /** Gives middleware a name that routes can use. */
  aliasMiddleware(name: string, middleware: Middleware): this {
    this.parts.layers.alias(name, middleware);
    this.parts.collector.changed();
    return this;
  }

  /** Adds a callback that gets `(value, ...context)` and returns the new value, or nothing. Lower runs first. */
  addFilter<N extends HookName>(name: N, filter: Filter<N>, priority?: number): this {
    this.parts.hooks.addFilter(name, filter, priority);
    return this;
  }

  /** Adds a callback whose result is ignored. Lower runs first. */
  addAction<N extends HookName>(name: N, action: Action<N>, priority?: number): this {
    this.parts.hooks.addAction(name, action, priority);
    return this;
  }

  /** Passes a value through a hook's callbacks. The result is a promise only if one of them returns one. */
  applyFilter<N extends keyof Hooks>(name: N, ...args: Hooks[N]): Awaitable<Hooks[N][0]>;
  applyFilter<N extends string, T>(
    name: Exclude<N, keyof Hooks>,
    value: T,
    ...context: unknown[]
  ): Awaitable<T>;
  applyFilter(name: string, value: unknown, ...context: unknown[]): unknown {
    return this.parts.hooks.applyFilter(name, value, ...context);
  }

  /** Calls a hook's callbacks in turn. The result is a promise only if one of them returns one. */
  doAction<N extends HookName>(name: N, ...args: HookArguments<N>): Awaitable<void> {
    return this.parts.hooks.doAction(name, ...args);
  }

  /** The callbacks of each hook that has any. */
  getHooks(): Record<string, readonly HookCallback[]> {
    return this.parts.hooks.getHooks();
  }

  /** Listens to an event class and its subclasses, or to a name. */
  addListener<K extends EventKey>(event: K, listener: Listener<EventOf<K>>): this {
    this.parts.events.addListener(event, listener);
    return this;
  }

  /** Awaits each listener until one stops the event, and gives the event back. */
  dispatch<E extends object>(event: E): Promise<E>;
  dispatch<K extends keyof Events>(name: K, payload: Events[K]): Promise<Events[K]>;
  dispatch<N extends string, P = undefined>(name: Exclude<N, keyof Events>, payload?: P): Promise<P>;
  dispatch(event: object | string, payload?: unknown): Promise<unknown> {
    return this.make('event_dispatcher').dispatch(event as string, payload);
  }

  /** The commands that providers add through `console.commands`. It loads the deferred providers. */
  async commands(): Promise<Record<string, ConsoleCommand>> {
    await this.boot();
    this.parts.providers.loadDeferred();
    return this.applyFilter('console.commands', {});
  }

  /** @internal A server that `close` drains, for a caller that brings its own connections. */
  createServer(): Server {
    return this.#servers.create().server;
  }

  /** @internal */
  report(error: unknown): void {
    this.parts.host.report(error);
  }

  /** @internal */
  protected container(): Container {
    return this.parts.container;
  }
}
