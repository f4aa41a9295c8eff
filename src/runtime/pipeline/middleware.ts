import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import type { Class } from '../keys.js';

/**
 * Runs the rest of the pipeline, with a new request and response if given, and gives the response: await it.
 * An error further in comes back as its error response.
 */
export type Next = (req?: Request, res?: Response) => Response | Promise<Response>;

/** Middleware as a function. `params` holds what followed its name: `['60', '1']` for `'throttle:60,1'`. */
export type MiddlewareFunction = (req: Request, res: Response, next: Next, params: string[]) => unknown;

/** Middleware as an object. */
export interface MiddlewareInterface {
  handle(req: Request, res: Response, next: Next, params: string[]): unknown;
}

/** A name such as `'auth'` or `'throttle:60,1'`, a function, a class, or an instance of one. */
export type Middleware = string | MiddlewareFunction | MiddlewareInterface | Class<MiddlewareInterface>;

/** Middleware given one by one or in arrays. */
export type MiddlewareList = readonly (Middleware | readonly Middleware[])[];

/**
 * An optional base class for middleware.
 *
 * @example
 * export class TimingMiddleware extends BaseMiddleware {
 *   async handle(req: Request, res: Response, next: Next) {
 *     const start = performance.now();
 *     return (await next()).header('Server-Timing', `app;dur=${performance.now() - start}`);
 *   }
 * }
 */
export abstract class BaseMiddleware implements MiddlewareInterface {
  abstract handle(req: Request, res: Response, next: Next, params: string[]): unknown;
}
