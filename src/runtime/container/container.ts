import type { Application } from '../application.js';
import { needsNoArguments } from '../classes.js';
import type { CompiledFactory } from '../compiled-app.js';
import type { Request } from '../http/request.js';
import type { Class, Key } from '../keys.js';
import { contexts, type Context } from '../request-context.js';
import { SetupError } from '../setup-error.js';
import { Binding, keyLabel, type Lifetime } from './binding.js';

/** A deferred provider, waiting for the first use of one of its keys. */
interface Deferral {
  readonly keys: readonly Key[];
  readonly load: () => void;
  loading: boolean;
}

type Traits = Partial<Pick<Binding, 'forRequest' | 'implementation' | 'isAlias'>>;

const PLAIN: Traits = { forRequest: undefined, implementation: undefined, isAlias: false };

/** What is being built just now. Building is synchronous, so one of these serves the whole process. */
const site: { container: Container | undefined; request: Request | undefined; chain: Binding[] } = {
  container: undefined,
  request: undefined,
  chain: [],
};

/** For a base class's constructor: the application that is building it, and the request if there is one. */
export function constructionSite(): { app: Application; request: Request | undefined } | undefined {
  const { container, request } = site;
  if (container && request) container.dependOnRequest('Request');
  return container && { app: container.app, request };
}

const chainTo = (last: string): string => [...site.chain.map(({ key }) => keyLabel(key)), last].join(' -> ');

function outsideRequest(key: Key): SetupError {
  return new SetupError(
    `${keyLabel(key)} lives for one request, and there is none here: ` +
      `${chainTo(keyLabel(key))}. Ask for it with req.make(), or as a handler's parameter.`,
  );
}

/** Where a scoped binding keeps its instance. */
function scopeOf({ key }: Binding, req: Request | undefined): Map<unknown, unknown> {
  if (!req) throw outsideRequest(key);
  return (req.exchange.scope ??= new Map());
}

/** Builds services and keeps each for its lifetime. */
export class Container {
  readonly #bindings = new Map<Key, Binding>();
  readonly #factories = new Map<Key, CompiledFactory>();
  readonly #deferred = new Map<Key, Deferral>();

  constructor(
    readonly app: Application,
    factories: readonly CompiledFactory[],
  ) {
    for (const factory of factories) this.#factories.set(factory.class, factory);
  }

  bind(key: Key, lifetime: Lifetime, create: Binding['create'], traits?: Traits): void {
    // What was bound while a deferred provider waited, such as a test's fake, outranks that provider.
    if (this.#deferred.get(key)?.loading && this.#bindings.has(key)) return;
    Object.assign(this.#define(key, lifetime, create), PLAIN, traits, { explicit: true });
    if (typeof key === 'string') return;
    for (const binding of this.#bindings.values()) if (binding.implementation === key) binding.forget();
  }

  /** Binds a key to a class. A binding of that class itself, such as a fake, says how it is built. */
  bindClass(key: Key, lifetime: Lifetime, type: Class): void {
    if (type === key) return this.bind(key, lifetime, () => this.#construct(type));
    // An alias of the class most likely leads back to this key.
    const isBound = (): boolean => this.has(type) && !this.#bindings.get(type)?.isAlias;
    this.bind(key, lifetime, (req) => (isBound() ? this.resolve(type, req) : this.#construct(type)), {
      implementation: type,
    });
  }

  /** Has `load` bind the keys when one is first needed. Gives a function that loads them now. */
  defer(keys: readonly Key[], load: () => void): () => void {
    const deferral: Deferral = { keys, load, loading: false };
    for (const key of keys) {
      this.#bindings.get(key)?.forget();
      this.#bindings.delete(key);
      this.#deferred.set(key, deferral);
    }
    return () => this.#load(deferral);
  }

  /** Accepts a class that was handed to Helix as a controller, middleware or listener, even from a package. */
  admit(type: Class, lifetime: Lifetime = 'auto'): void {
    if (this.#bindings.has(type) || this.#factories.has(type) || this.#deferred.has(type)) return;
    this.#define(type, lifetime, () => this.#construct(type));
  }

  has(key: Key): boolean {
    return this.#bindings.get(key)?.explicit === true || this.#deferred.has(key);
  }

  /** Without `req`, a call from inside a factory takes the request that the factory is running for. */
  resolve(key: Key, req = site.container === this ? site.request : undefined): unknown {
    const binding = this.#bindings.get(key) ?? this.#discover(key);
    if (site.chain.length > 0) this.#noteDependency(binding);
    if (req && binding.forRequest && !site.chain.some((link) => link.shared)) return binding.forRequest(req);
    if (binding.built) return binding.value;
    if (binding.shortLived && site.chain.length > 0) this.dependOnRequest(keyLabel(key));
    if (binding.explicit && binding.shortLived && !req) throw outsideRequest(key);
    const scope = binding.lifetime === 'scoped' ? scopeOf(binding, req) : undefined;
    if (scope?.has(binding)) return scope.get(binding);
    return this.#keep(binding, this.#build(binding, req), req);
  }

  /** Shortens the life of all that is being built to that of the request, which a singleton can't accept. */
  dependOnRequest(needed: string): void {
    for (const link of site.chain) {
      if (link.lifetime === 'auto') link.lifetime = 'scoped';
      if (link.lifetime !== 'singleton') continue;
      throw new SetupError(
        `The singleton ${keyLabel(link.key)} would keep what belongs to one request: ` +
          `${chainTo(needed)}. Bind it with scoped() instead.`,
      );
    }
  }

  /** Notes that what is being built will hold an instance of `binding`. */
  #noteDependency(binding: Binding): void {
    const parent = site.chain.at(-1)!;
    if (!parent.shortLived) binding.dependents.add(parent);
  }

  /** Builds a class by its generated factory, or else as `new C(app)`. */
  #construct(type: Class): unknown {
    const factory = this.#factories.get(type);
    return factory ? factory.create(this.app) : new (type as new (app: Application) => unknown)(this.app);
  }

  #build(binding: Binding, req: Request | undefined): unknown {
    const { container, request, chain } = site;
    if (chain.includes(binding)) {
      throw new SetupError(`These depend on each other in a cycle: ${chainTo(keyLabel(binding.key))}.`);
    }
    site.container = this;
    site.request = req;
    chain.push(binding);
    try {
      return binding.shared ? this.#createShared(binding, req) : binding.create(req);
    } finally {
      chain.pop();
      site.container = container;
      site.request = request;
    }
  }

  /**
   * Keeps the facades from giving one request to an instance that serves all. While it is being built, using one is
   * depending on the request; afterwards, the timers and connections that it started find no request.
   */
  #createShared(binding: Binding, req: Request | undefined): unknown {
    const outer = contexts?.getStore();
    if (!contexts || !outer) return binding.create(req);
    const guarded: Context = {
      router: outer.router,
      get exchange() {
        const { exchange } = outer;
        if (exchange && site.chain.includes(binding)) site.container?.dependOnRequest('Request');
        return binding.shared ? undefined : exchange;
      },
    };
    return contexts.run(guarded, () => binding.create(req));
  }

  #keep(binding: Binding, value: unknown, req: Request | undefined): unknown {
    if (binding.lifetime === 'scoped') {
      scopeOf(binding, req).set(binding, value);
    } else if (binding.shared) {
      binding.built = true;
      binding.value = value;
    }
    return value;
  }

  #discover(key: Key): Binding {
    const deferral = this.#deferred.get(key);
    if (deferral) this.#load(deferral);
    const loaded = this.#bindings.get(key);
    if (loaded) return loaded;
    const factory = this.#factories.get(key);
    if (factory)
      return this.#define(key, factory.perRequest ? 'request' : 'auto', () => factory.create(this.app));
    if (typeof key === 'function' && needsNoArguments(key))
      return this.#define(key, 'auto', () => new (key as Class)());
    const neededBy = site.chain.length > 0 ? `: ${chainTo(keyLabel(key))}` : '';
    throw new SetupError(
      `Nothing is bound to ${keyLabel(key)}${neededBy}. Bind it in a provider's register().`,
    );
  }

  /** Runs a deferred provider, apart from whatever is being built: its own services must not join that chain. */
  #load(deferral: Deferral): void {
    if (deferral.loading) return;
    deferral.loading = true;
    const outer = { ...site };
    Object.assign(site, { container: undefined, request: undefined, chain: [] });
    try {
      deferral.load();
    } finally {
      for (const key of deferral.keys) this.#deferred.delete(key);
      Object.assign(site, outer);
    }
  }

  #define(key: Key, lifetime: Lifetime, create: Binding['create']): Binding {
    const binding = this.#bindings.get(key) ?? new Binding(key);
    binding.forget();
    binding.lifetime = lifetime;
    binding.create = create;
    this.#bindings.set(key, binding);
    return binding;
  }
}
