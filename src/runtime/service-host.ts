import type { Application } from './application.js';
import type { Lifetime } from './container/binding.js';
import type { Container } from './container/container.js';
import type { Request } from './http/request.js';
import { isClass } from './classes.js';
import type { AbstractClass, Class, Key, Resolver, Services } from './keys.js';
import { Router } from './router/router.js';
import { SetupError } from './setup-error.js';

/** Builds a service, synchronously. Inside it, `app.make` also gives what belongs to the current request. */
export type Factory<T> = (app: Application) => T;

/** Builds a service for one request. */
export type ScopedFactory<T> = (app: Application, req: Request) => T;

/** The type that a key stands for. */
export type ServiceOf<K> =
  K extends AbstractClass<infer T> ? T : K extends keyof Services ? Services[K] : unknown;

/** The `prototype` of a generic class admits any type arguments, where its instance type admits only `unknown`. */
type AnyInstanceOf<K> = K extends { prototype: infer P }
  ? unknown extends P
    ? ServiceOf<K>
    : P
  : ServiceOf<K>;

/** What may stand in for a service: its public members, so that a fake needs none of its private ones. */
type Substitute<K> =
  AnyInstanceOf<K> extends infer T ? (T extends object ? { [M in keyof T]: T[M] } | T : T) : never;

/** The container's half of `Application`. */
export abstract class ServiceHost extends Router implements Resolver {
  /**
   * Binds one instance for the whole application, built on first use.
   *
   * @example
   * app.singleton(Mailer, SmtpMailer);
   * app.singleton('db', (app) => connect(app.make('config').get('database.url')));
   */
  singleton<K extends Key>(key: K, concrete?: Class<Substitute<K>> | Factory<Substitute<K>>): this {
    return this.#bind(key, 'singleton', concrete);
  }

  /** Binds one instance for each request. */
  scoped<K extends Key>(key: K, concrete?: Class<Substitute<K>> | ScopedFactory<Substitute<K>>): this {
    return this.#bind(key, 'scoped', concrete);
  }

  /** Binds a new instance for each use. */
  transient<K extends Key>(key: K, concrete?: Class<Substitute<K>> | Factory<Substitute<K>>): this {
    return this.#bind(key, 'transient', concrete);
  }

  /** Binds a ready value. Services that were built with the key's earlier value are built anew. */
  instance<K extends Key>(key: K, value: Substitute<K>): this {
    this.container().bind(key, 'singleton', () => value);
    return this;
  }

  /** Makes `name` another key for `target`. */
  alias(name: Key, target: Key): this {
    const container = this.container();
    container.bind(name, 'transient', (req) => container.resolve(target, req), { isAlias: true });
    return this;
  }

  /** Gives a service. One that lives for a request comes from `req.make` instead. */
  make<T>(key: AbstractClass<T>): T;
  make<K extends keyof Services>(key: K): Services[K];
  make<T = unknown>(key: string): T;
  make(key: Key): unknown {
    return this.container().resolve(key);
  }

  /** Whether a key is bound, or a deferred provider provides it. */
  has(key: Key): boolean {
    return this.container().has(key);
  }

  /** @internal */
  protected abstract container(): Container;

  #bind(key: Key, lifetime: Lifetime, concrete: unknown = key): this {
    if (typeof concrete !== 'function') {
      throw new SetupError(
        `${lifetime}() needs a class or a factory for '${String(key)}'. For a value, use instance().`,
      );
    }
    const container = this.container();
    const factory = concrete as (app: Application, req: Request | undefined) => unknown;
    if (isClass(concrete) || concrete === key) container.bindClass(key, lifetime, concrete as Class);
    else
      container.bind(key, lifetime, (req) => factory(container.app, lifetime === 'scoped' ? req : undefined));
    return this;
  }
}
