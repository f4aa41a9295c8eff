import type { AsyncLocalStorage } from 'node:async_hooks';
import type { Exchange } from './http/exchange.js';
import type { Router } from './router/router.js';

/** What the facades stand for in the running code. */
export interface Context {
  readonly router: Router;
  readonly exchange?: Exchange;
}

/** Unset until the facades are imported, since tracking the context slows every promise in the process. */
export let contexts: AsyncLocalStorage<Context> | undefined;

export function trackContexts(): AsyncLocalStorage<Context> {
  return (contexts ??= new (process.getBuiltinModule('node:async_hooks').AsyncLocalStorage)());
}

/** Runs code that may declare routes through the `Route` facade. */
export function withRouter<T>(router: Router, run: () => T): T {
  return contexts ? contexts.run({ router }, run) : run();
}
