import type { Group } from '../../routing/groups.js';
import type { Params } from '../../routing/path-params.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import type { Class } from '../keys.js';
import type { Middleware } from '../pipeline/middleware.js';

/** What answers a route: a closure, `[Class, 'method']` or `'UserController@index'`. */
export type Handler<P extends string = string> =
  | ((req: Request<P>, res: Response, params: Params<P>, ...rest: never[]) => unknown)
  // eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- admits any parameters, yet leaves (req, res) their types
  | Function
  | readonly [controller: Class, method: string]
  | `${string}@${string}`;

/** A route, as `getRoutes()`, `find()` and `req.route()` describe it. */
export interface RouteInfo {
  readonly methods: readonly string[];
  /** The whole pattern, with its groups' prefixes. */
  readonly path: string;
  readonly name: string | undefined;
  /** `UserController@index`, or `closure`. */
  readonly handler: string;
  /** The names of its groups' middleware and of its own, in the order they run. */
  readonly middleware: readonly string[];
}

/** The route that answers a request, with its decoded parameters. */
export interface RouteMatch {
  readonly route: RouteInfo;
  readonly params: Record<string, string>;
}

/** A route as it was declared. Its builder may still add to it. */
export interface Declaration {
  readonly group: Group<Middleware>;
  readonly methods: readonly string[];
  readonly path: string;
  readonly handler: Handler;
  middleware: readonly Middleware[];
  name: string | undefined;
}
