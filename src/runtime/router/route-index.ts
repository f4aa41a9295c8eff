import { Matcher } from '../../routing/matcher.js';
import { parsePattern } from '../../routing/pattern.js';
import { FALLBACK, routeKey, type RouteSpec } from '../../routing/route-key.js';
import { buildTable, tableParams, type RouteTable } from '../../routing/table.js';
import { catchAll, innermostFirst } from '../../routing/unmatched.js';
import { buildUrl } from '../../routing/url-builder.js';
import type { LayerResolver } from '../pipeline/layers.js';
import { messageOf, SetupError } from '../setup-error.js';
import type { RouteCollector } from './collector.js';
import { LinkedRoute } from './linked-route.js';
import type { Declaration } from './route.js';

/** A route with the parameters that a path gave it. */
export interface Found {
  readonly route: LinkedRoute;
  readonly params: Record<string, string>;
}

function tableOf(routes: readonly RouteSpec[]): RouteTable {
  try {
    return buildTable(routes);
  } catch (error) {
    routes.forEach(checkPattern);
    throw error;
  }
}

function checkPattern(route: RouteSpec): void {
  try {
    parsePattern(route.path);
  } catch (error) {
    throw new SetupError(`The route ${routeKey(route)} has a bad pattern: ${messageOf(error)}.`);
  }
}

function describes(table: RouteTable | undefined, routes: readonly RouteSpec[]): table is RouteTable {
  return (
    table?.routes.length === routes.length && routes.every((route, i) => routeKey(route) === table.routes[i])
  );
}

/** The declared routes, linked and ready for lookup. A later declaration makes a new index. */
export class RouteIndex {
  readonly routes: LinkedRoute[] = [];
  /** Whether the app's routes are as compiled, so that the precompiled table serves them. */
  readonly precompiled: boolean;
  readonly #own: Matcher<LinkedRoute>;
  readonly #added: Matcher<LinkedRoute> | undefined;
  readonly #fallbacks: Matcher<LinkedRoute> | undefined;
  readonly #paths = new Map<string, string>();

  constructor(
    private readonly collector: RouteCollector,
    private readonly layers: LayerResolver,
    compiled: RouteTable | undefined,
  ) {
    const own: Declaration[] = [];
    const added: Declaration[] = [];
    const fallbacks: Declaration[] = [];
    for (const route of collector.declarations) {
      (route.methods[0] === FALLBACK ? fallbacks : collector.isOwn(route.group) ? own : added).push(route);
    }
    const table = describes(compiled, own) ? compiled : tableOf(own);
    this.precompiled = table === compiled;
    this.#own = this.#link(own, table);
    this.#added = added.length > 0 ? this.#link(added, tableOf(added)) : undefined;
    this.#fallbacks = fallbacks.length > 0 ? this.#linkFallbacks(fallbacks) : undefined;
  }

  find(method: string, path: string): Found | undefined {
    return this.#own.find(method, path) ?? this.#added?.find(method, path);
  }

  /** The methods that have a route for this path. */
  allowed(path: string): string[] {
    return [...new Set([...this.#own.allowed(path), ...(this.#added?.allowed(path) ?? [])])];
  }

  fallback(path: string): Found | undefined {
    return this.#fallbacks?.find('GET', path);
  }

  url(name: string, params?: Readonly<Record<string, unknown>>): string {
    const path = this.#paths.get(name);
    if (path === undefined) throw new SetupError(`There is no route named "${name}".`);
    return buildUrl(path, params);
  }

  /** The fallback of the innermost group wins, and the app's before a package's. */
  #linkFallbacks(fallbacks: Declaration[]): Matcher<LinkedRoute> {
    const own = (route: Declaration): number => Number(this.collector.isOwn(route.group));
    fallbacks.sort((a, b) => innermostFirst(a, b) || own(b) - own(a));
    return this.#link(fallbacks, tableOf(fallbacks.map(catchAll)));
  }

  #link(declarations: readonly Declaration[], table: RouteTable): Matcher<LinkedRoute> {
    const routes = declarations.map((declared, i) => {
      const own = this.collector.isOwn(declared.group);
      const handler = this.collector.handlers.link(declared, tableParams(table, i), own);
      const route = new LinkedRoute(declared, handler, this.layers.ofRoute(declared));
      this.#name(route, own);
      this.routes.push(route);
      return route;
    });
    return new Matcher(table, routes);
  }

  /** A package's name gives way to the app's, as its path does. */
  #name({ name, path }: LinkedRoute, own: boolean): void {
    if (name === undefined) return;
    const taken = this.#paths.get(name);
    if (taken === undefined) this.#paths.set(name, path);
    else if (own) throw new SetupError(`The routes ${taken} and ${path} are both named "${name}".`);
  }
}
