import type { Failure, Key } from './failures.js';

/** The paths of some failures, as a tree, so that asking about a path costs the same however many there are. */
export class FailedPaths {
  readonly #below = new Map<string, FailedPaths>();
  #hasFailed = false;

  constructor(failures: readonly Failure[] = []) {
    for (const { path } of failures)
      path.reduce<FailedPaths>((node, key) => node.#grow(key), this).#hasFailed = true;
  }

  /** Whether a failure concerns the value at a path, something inside it, or something that holds it. */
  touches(path: readonly Key[], depth = 0): boolean {
    if (this.#hasFailed) return true;
    if (depth === path.length) return this.#below.size > 0;
    return this.#below.get(String(path[depth]))?.touches(path, depth + 1) ?? false;
  }

  #grow(key: Key): FailedPaths {
    const next = this.#below.get(String(key)) ?? new FailedPaths();
    this.#below.set(String(key), next);
    return next;
  }
}
