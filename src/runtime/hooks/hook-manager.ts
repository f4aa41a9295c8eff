import { andThen, isThenable, type Awaitable } from '../awaitable.js';
import type { Action, Filter, HookArguments, HookCallback, HookName, Hooks } from './hook-types.js';

const DEFAULT_PRIORITY = 10;

/** What a filter returns replaces the value, which is the first argument. */
function accept(hook: HookCallback, result: unknown, args: unknown[]): void {
  if (hook.kind === 'filter' && result !== undefined) args[0] = result;
}

/** Runs the callbacks from `start` on, staying synchronous until one returns a promise. */
function runFrom(
  hooks: readonly HookCallback[],
  start: number,
  args: unknown[],
  filtering: boolean,
): unknown {
  for (let i = start; i < hooks.length; i++) {
    const hook = hooks[i]!;
    const result = hook.callback(...(args as never[]));
    if (isThenable(result)) {
      return andThen(result, (awaited) => {
        if (filtering) accept(hook, awaited, args);
        return runFrom(hooks, i + 1, args, filtering);
      });
    }
    if (filtering) accept(hook, result, args);
  }
  return filtering ? args[0] : undefined;
}

/** Named points where filters change a value and actions watch. A lower priority runs first. */
export class HookManager {
  readonly #hooks = new Map<string, readonly HookCallback[]>();
  /** @internal */
  changed: (() => void) | undefined;

  /** Adds a callback that gets `(value, ...context)` and returns the new value, or nothing to keep it. */
  addFilter<N extends HookName>(name: N, filter: Filter<N>, priority: number = DEFAULT_PRIORITY): this {
    return this.#add(name, { kind: 'filter', priority, callback: filter });
  }

  /** Adds a callback whose result is ignored. */
  addAction<N extends HookName>(name: N, action: Action<N>, priority: number = DEFAULT_PRIORITY): this {
    return this.#add(name, { kind: 'action', priority, callback: action });
  }

  /** Passes a value through a hook's callbacks. The result is a promise only if one of them returns one. */
  applyFilter<N extends keyof Hooks>(name: N, ...args: Hooks[N]): Awaitable<Hooks[N][0]>;
  applyFilter<N extends string, T>(
    name: Exclude<N, keyof Hooks>,
    value: T,
    ...context: unknown[]
  ): Awaitable<T>;
  applyFilter(name: string, ...args: unknown[]): unknown {
    return runFrom(this.#hooks.get(name) ?? [], 0, args, true);
  }

  /** Calls a hook's callbacks in turn. The result is a promise only if one of them returns one. */
  doAction<N extends HookName>(name: N, ...args: HookArguments<N>): Awaitable<void> {
    return runFrom(this.#hooks.get(name) ?? [], 0, args, false) as Awaitable<void>;
  }

  /** Whether a hook has any callback. */
  hasHook(name: HookName): boolean {
    return this.#hooks.has(name);
  }

  /** The callbacks of each hook that has any, in the order they run. */
  getHooks(): Record<string, readonly HookCallback[]> {
    return Object.fromEntries(this.#hooks);
  }

  /** The list is replaced, not changed, so that a run in progress is not disturbed. */
  #add(name: string, hook: HookCallback): this {
    if (typeof hook.callback !== 'function')
      throw new TypeError(`The ${hook.kind} for "${name}" is not a function.`);
    const hooks = [...(this.#hooks.get(name) ?? []), hook];
    this.#hooks.set(
      name,
      hooks.sort((a, b) => a.priority - b.priority),
    );
    this.changed?.();
    return this;
  }
}
