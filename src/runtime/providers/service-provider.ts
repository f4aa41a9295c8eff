import type { Application } from '../application.js';
import type { Awaitable } from '../awaitable.js';
import type { EventKey, Listener } from '../events/event-dispatcher.js';
import type { Key } from '../keys.js';

/** A subclass of `ServiceProvider`. */
export type ProviderClass = new (app: Application) => ServiceProvider;

/** Listeners by event: pairs, a `Map`, or an object keyed by the names of events or of their classes. */
export type ListenerMap =
  | Iterable<readonly [event: EventKey, listeners: readonly Listener<never>[]]>
  | Readonly<Record<string, readonly Listener<never>[]>>;

/**
 * Sets up a part of an application. All providers register, then all boot; they shut down in reverse.
 *
 * @example
 * export class MailProvider extends ServiceProvider {
 *   register() {
 *     this.app.singleton(Mailer, SmtpMailer);
 *   }
 * }
 */
export abstract class ServiceProvider {
  constructor(protected readonly app: Application) {}

  /** Binds services. Those of other providers may not be bound yet. */
  register(): Awaitable<void> {}

  /** Uses services, and adds routes, middleware, hooks and listeners. */
  boot(): Awaitable<void> {}

  /** Releases what the provider holds, after the last request. */
  shutdown(): Awaitable<void> {}

  /** The keys whose first use loads a deferred provider. */
  provides(): readonly Key[] {
    return [];
  }

  /** Whether to wait until something in `provides()` is needed. `register` and `boot` must then be synchronous. */
  isDeferred(): boolean {
    return false;
  }

  /**
   * Adds many listeners at once.
   *
   * @example
   * this.registerEventListeners([[UserRegistered, [SendWelcomeMail, CountSignUp]]]);
   */
  protected registerEventListeners(listeners: ListenerMap): void {
    const pairs = Symbol.iterator in listeners ? listeners : Object.entries(listeners);
    for (const [event, list] of pairs) {
      for (const listener of list) this.app.addListener(event as string, listener);
    }
  }
}

/** The providers that a module exports. */
export function providersOf(module: object): ProviderClass[] {
  const isProvider = (value: unknown): value is ProviderClass =>
    typeof value === 'function' && value.prototype instanceof ServiceProvider;
  // A CommonJS module's exports arrive as its default.
  const { default: main } = module as { default?: unknown };
  const nested: unknown[] = typeof main === 'object' && main !== null ? Object.values(main) : [];
  return [...new Set([...(Object.values(module) as unknown[]), ...nested].filter(isProvider))];
}
