import { loadLibrary, loadPeer } from './load-library.js';

/**
 * Defers a dependency until it is first used, since many cost tens of milliseconds to import.
 * The name must be a string literal: `helix build` looks for these calls to know what to ship.
 */
export function lazyLibrary<T>(name: string): () => T {
  let library: T | undefined;
  return () => (library ??= loadLibrary(name) as T);
}

/** Like `lazyLibrary`, for an optional peer: it gives nothing when the app in `root` has not installed it. */
export function optionalLibrary<T>(name: string): (root: string) => T | undefined {
  return (root) => loadPeer(name, root) as T | undefined;
}
