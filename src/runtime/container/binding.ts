import type { Request } from '../http/request.js';
import type { Key } from '../keys.js';

/**
 * How long an instance lasts. Besides the three that users bind with:
 * `auto` is an unbound class, built once unless it turns out to need the request, and
 * `request` is a controller or a form request, built anew and never kept.
 */
export type Lifetime = 'singleton' | 'scoped' | 'transient' | 'auto' | 'request';

/** What the container holds for one key. It outlives a rebinding, so that its dependents can be found. */
export class Binding {
  lifetime: Lifetime = 'auto';
  /** Whether someone bound the key, as opposed to the container wiring its class. */
  explicit = false;
  create: (req: Request | undefined) => unknown = () => undefined;
  /** Adapts a shared instance for code that lives no longer than a request. */
  forRequest: ((req: Request) => unknown) | undefined;
  /** The class that it was bound to, if that is not its key. */
  implementation: Key | undefined;
  /** Whether it is only another name for a key. */
  isAlias = false;
  built = false;
  value: unknown;
  /** The bindings whose instances hold one of this. */
  readonly dependents = new Set<Binding>();

  constructor(readonly key: Key) {}

  /** Whether its instances go when the request ends. */
  get shortLived(): boolean {
    return this.lifetime === 'scoped' || this.lifetime === 'request';
  }

  /** Whether one instance serves the whole application. */
  get shared(): boolean {
    return this.lifetime === 'singleton' || this.lifetime === 'auto';
  }

  /** Drops the instance and all that were built from it, so that a later binding reaches them too. */
  forget(): void {
    const dependents = [...this.dependents];
    this.dependents.clear();
    this.built = false;
    this.value = undefined;
    for (const dependent of dependents) dependent.forget();
  }
}

/** A key as error messages show it. */
export function keyLabel(key: Key): string {
  return typeof key === 'function' ? key.name : `'${key}'`;
}
