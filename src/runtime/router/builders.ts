import type { Group } from '../../routing/groups.js';
import { actionName } from '../../routing/resource.js';
import type { Middleware, MiddlewareList } from '../pipeline/middleware.js';
import type { RouteCollector } from './collector.js';
import type { Declaration } from './route.js';

/** Adds to the route that was just declared. */
export class RouteBuilder {
  readonly #collector: RouteCollector;
  readonly #route: Declaration;

  /** @internal */
  constructor(collector: RouteCollector, route: Declaration) {
    this.#collector = collector;
    this.#route = route;
  }

  /** Runs these before the handler, after the middleware of the route's groups. */
  middleware(...middleware: MiddlewareList): this {
    this.#route.middleware = [...this.#route.middleware, ...middleware.flat()];
    this.#collector.changed();
    return this;
  }

  /** Names the route, for `route()`. */
  name(name: string): this {
    this.#route.name = name;
    this.#collector.changed();
    return this;
  }
}

/** Adds to all the routes of the resource that was just declared. */
export class ResourceBuilder {
  readonly #actions: ReadonlyMap<string, RouteBuilder>;

  /** @internal */
  constructor(actions: ReadonlyMap<string, RouteBuilder>) {
    this.#actions = actions;
  }

  /** Runs these before each action. */
  middleware(...middleware: MiddlewareList): this {
    for (const route of this.#actions.values()) route.middleware(...middleware);
    return this;
  }

  /** Replaces what the routes' names start with: `name('articles')` gives `articles.index`. */
  name(name: string): this {
    for (const [action, route] of this.#actions) route.name(actionName(name, action));
    return this;
  }
}

/** Adds to the group that was just declared. */
export class GroupBuilder {
  readonly #collector: RouteCollector;
  readonly #group: Group<Middleware>;

  /** @internal */
  constructor(collector: RouteCollector, group: Group<Middleware>) {
    this.#collector = collector;
    this.#group = group;
  }

  /** Runs these for every route of the group, before any that its callback added. */
  middleware(...middleware: MiddlewareList): this {
    this.#group.middleware.push(...middleware.flat());
    this.#collector.changed();
    return this;
  }

  /** Puts a prefix, such as `admin.`, before the name of each route in the group. */
  name(prefix: string): this {
    this.#group.namePrefix = prefix;
    this.#collector.changed();
    return this;
  }
}
