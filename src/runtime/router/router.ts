import { METHODS } from 'node:http';
import { Group } from '../../routing/groups.js';
import { resourceName, resourceRoutes, type ResourceOptions } from '../../routing/resource.js';
import { ANY, FALLBACK, joinPaths } from '../../routing/route-key.js';
import type { Class } from '../keys.js';
import type { Middleware, MiddlewareList } from '../pipeline/middleware.js';
import { SetupError } from '../setup-error.js';
import { GroupBuilder, ResourceBuilder, RouteBuilder } from './builders.js';
import type { Binder, RouteCollector } from './collector.js';
import type { Declaration, Handler } from './route.js';

/** A path after its groups' prefix, which a slash joins whether or not it was written. */
type FullPath<
  Prefix extends string,
  P extends string,
> = `${Prefix}${P extends `/${string}` ? P : string extends P ? P : `/${P}`}`;

/** Declares the routes of a group. */
export type GroupCallback<Prefix extends string> = (router: Router<Prefix>) => unknown;

/** What `router.middleware()` returns: the middleware covers the router's whole group, unless `group` follows. */
export interface PendingGroup<Prefix extends string = ''> {
  middleware(...middleware: MiddlewareList): this;
  group(declare: GroupCallback<Prefix>): GroupBuilder;
  group<P extends string>(prefix: P, declare: GroupCallback<FullPath<Prefix, P>>): GroupBuilder;
}

type GroupArguments = [GroupCallback<never>] | [string, GroupCallback<never>];

const NO_MIDDLEWARE: readonly Middleware[] = [];

/**
 * Declares routes. `Prefix` is the path of the enclosing groups, whose parameters closures see too.
 *
 * @example
 * export default function (app: Router) {
 *   app.get('/hello/{name}', (req) => ({ hello: req.param('name') })).name('hello');
 * }
 */
export class Router<Prefix extends string = ''> {
  readonly #collector: RouteCollector;
  readonly #group: Group<Middleware> | undefined;

  /** @internal */
  constructor(collector: RouteCollector, group?: Group<Middleware>) {
    this.#collector = collector;
    this.#group = group;
  }

  /** Answers GET, and HEAD unless that has a route of its own. */
  get<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['GET'], path, handler);
  }

  /** Answers POST. */
  post<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['POST'], path, handler);
  }

  /** Answers PUT. */
  put<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['PUT'], path, handler);
  }

  /** Answers PATCH. */
  patch<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['PATCH'], path, handler);
  }

  /** Answers DELETE. */
  delete<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['DELETE'], path, handler);
  }

  /** Answers OPTIONS, in place of the automatic answer. */
  options<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['OPTIONS'], path, handler);
  }

  /** Answers HEAD, in place of the GET route. */
  head<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare(['HEAD'], path, handler);
  }

  /** Answers every method. */
  any<P extends string>(path: P, handler: Handler<FullPath<Prefix, P>>): RouteBuilder {
    return this.#declare([ANY], path, handler);
  }

  /** Answers the given methods, written in either case. */
  match<P extends string>(
    methods: readonly string[],
    path: P,
    handler: Handler<FullPath<Prefix, P>>,
  ): RouteBuilder {
    const upper = [...new Set(methods.map((method) => method.toUpperCase()))];
    const unknown = upper.find((method) => !METHODS.includes(method));
    if (unknown !== undefined) throw new SetupError(`The route ${path} has the unknown method "${unknown}".`);
    return this.#declare(upper, path, handler);
  }

  /** Answers, for every method, the paths under this router's prefix that no route matches. */
  fallback(handler: Handler): RouteBuilder {
    return this.#declare([FALLBACK], '/', handler);
  }

  /** Declares those of index, create, store, show, edit, update and destroy that the controller has. */
  resource(path: string, controller: Class | string, options?: ResourceOptions): ResourceBuilder {
    return this.#resource(path, controller, false, options);
  }

  /** Like `resource`, without `create` and `edit`. */
  apiResource(path: string, controller: Class | string, options?: ResourceOptions): ResourceBuilder {
    return this.#resource(path, controller, true, options);
  }

  /** Declares routes that share a prefix, middleware or the start of their names. */
  group(declare: GroupCallback<Prefix>): GroupBuilder;
  group<P extends string>(prefix: P, declare: GroupCallback<FullPath<Prefix, P>>): GroupBuilder;
  group(...args: GroupArguments): GroupBuilder {
    return this.#open(this.#target(), [], args);
  }

  /** Covers the whole of this group or route file, wherever the call stands; followed by `group`, only that. */
  middleware(...middleware: MiddlewareList): PendingGroup<Prefix> {
    const outer = this.#target();
    const added: Middleware[] = [];
    outer.bare.push(added);
    const pending: PendingGroup<Prefix> = {
      middleware: (...more) => {
        added.push(...more.flat());
        this.#collector.changed();
        return pending;
      },
      group: (...args: GroupArguments) => {
        outer.bare = outer.bare.filter((list) => list !== added);
        return this.#open(outer, added, args);
      },
    };
    return pending.middleware(...middleware);
  }

  /** Adds global middleware, which runs before routing and so for a 404 too. Inside a group, it is the group's. */
  use(...middleware: MiddlewareList): this {
    const group = this.#target();
    if (group.parent) group.bare.push(middleware.flat());
    else this.#collector.globalMiddleware.push(...middleware.flat());
    this.#collector.changed();
    return this;
  }

  /**
   * Says how a route parameter becomes a model, for handlers that ask for one by that name.
   *
   * @example
   * app.bind('user', (slug, req) => req.make(Users).findBySlug(slug));
   */
  bind(name: string, binder: Binder): this {
    this.#collector.binders.set(name, binder);
    return this;
  }

  /** A call on an enclosing router belongs to the running group, or its route would lose that group's guards. */
  #target(): Group<Middleware> {
    const { current } = this.#collector;
    return !this.#group || this.#group.encloses(current) ? current : this.#group;
  }

  #declare(methods: readonly string[], path: string, handler: Handler<never>): RouteBuilder {
    const group = this.#target();
    const route: Declaration = {
      group,
      methods,
      path: joinPaths(group.prefix, path),
      handler,
      middleware: NO_MIDDLEWARE,
      name: undefined,
    };
    this.#collector.declarations.push(route);
    this.#collector.changed();
    return new RouteBuilder(this.#collector, route);
  }

  #open(outer: Group<Middleware>, middleware: readonly Middleware[], args: GroupArguments): GroupBuilder {
    const [prefix, declare] = args.length === 1 ? ['/', args[0]] : args;
    const group = new Group(outer, prefix);
    group.middleware.push(...middleware);
    this.#collector.within(group, () => declare(new Router(this.#collector, group)));
    return new GroupBuilder(this.#collector, group);
  }

  #resource(path: string, target: Class | string, api: boolean, options?: ResourceOptions): ResourceBuilder {
    const { handlers } = this.#collector;
    const controller = typeof target === 'string' ? handlers.controller(target) : target;
    const actions = resourceRoutes(path, api, options)
      .filter(({ action }) => handlers.hasAction(controller, action))
      .map(
        (route) =>
          [route.action, this.#declare(route.methods, route.path, [controller, route.action])] as const,
      );
    return new ResourceBuilder(new Map(actions)).name(resourceName(path));
  }
}
