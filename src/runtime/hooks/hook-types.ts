import type { Application } from '../application.js';
import type { Awaitable } from '../awaitable.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import type { Middleware } from '../pipeline/middleware.js';
import type { RouteInfo } from '../router/route.js';

/** A command that `helix <name>` runs. `handle` may return the exit code. */
export interface ConsoleCommand {
  readonly description: string;
  handle(args: string[]): unknown;
}

/**
 * The arguments of each hook: the value that filters pass along, then its context.
 * Declare your own by module augmentation.
 *
 * @example
 * declare module 'helix-framework' {
 *   interface Hooks { 'invoice.total': [total: number, invoice: Invoice] }
 * }
 */
export interface Hooks {
  'app.starting': [app: Application];
  'app.started': [app: Application];
  'middleware.stack': [middleware: Middleware[]];
  [group: `group.middleware./${string}`]: [middleware: Middleware[]];
  'console.commands': [commands: Record<string, ConsoleCommand>];
  'request.received': [req: Request];
  'request.middleware': [middleware: Middleware[], req: Request];
  'request.before_routing': [req: Request];
  'request.after_routing': [req: Request, route: RouteInfo | undefined];
  'middleware.before': [req: Request, route: RouteInfo];
  'middleware.after': [res: Response, req: Request];
  'exception.thrown': [error: unknown, req: Request];
  'error.handling': [res: Response, error: unknown, req: Request];
  'response.before_send': [res: Response, req: Request];
  'response.after_send': [res: Response, req: Request];
}

/** The name of a hook. One that is not declared in `Hooks` works too, untyped. */
export type HookName = keyof Hooks | (string & Record<never, never>);

/** The arguments of a hook. */
export type HookArguments<N> = N extends keyof Hooks ? Extract<Hooks[N], unknown[]> : unknown[];

/** A callback whose result replaces the hook's value, unless it returns nothing. */
export type Filter<N> = N extends keyof Hooks
  ? (...args: Hooks[N]) => Awaitable<Hooks[N][0] | void>
  : (...args: never[]) => unknown;

/** A callback whose result is ignored. */
export type Action<N> = (...args: N extends keyof Hooks ? Hooks[N] : never[]) => unknown;

/** A callback, as `getHooks()` lists it. */
export interface HookCallback {
  readonly kind: 'filter' | 'action';
  readonly priority: number;
  readonly callback: (...args: never[]) => unknown;
}
