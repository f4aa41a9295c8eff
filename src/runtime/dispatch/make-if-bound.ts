import { Application } from '../application.js';
import type { Key, Resolver } from '../keys.js';

/** The service for an optional parameter, which does without when nothing is bound to its key. */
export function makeIfBound<T>(services: Resolver, key: Key<T>): T | undefined {
  // No overload of `make` takes the union of the two kinds of key.
  return services.make(Application).has(key) ? services.make<T>(key as string) : undefined;
}
