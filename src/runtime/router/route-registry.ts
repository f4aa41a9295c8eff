import type { RouteTable } from '../../routing/table.js';
import type { LayerResolver } from '../pipeline/layers.js';
import type { RouteCollector } from './collector.js';
import { RouteIndex } from './route-index.js';
import type { RouteInfo, RouteMatch } from './route.js';

/** The routes of an application, as `app.getRouter()` gives them. */
export class RouteRegistry {
  readonly #build: () => RouteIndex;
  #index: RouteIndex | undefined;

  /** @internal */
  constructor(collector: RouteCollector, layers: LayerResolver, compiled: RouteTable | undefined) {
    this.#build = () => new RouteIndex(collector, layers, compiled);
  }

  /** Every route, in the order of matching. */
  getRoutes(): RouteInfo[] {
    return [...this.index().routes];
  }

  /**
   * The lookup that requests use. `method` is in upper case, and `path` is as sent, without the query.
   *
   * @throws URIError if the path has a bad escape.
   */
  find(method: string, path: string): RouteMatch | undefined {
    return this.index().find(method, path);
  }

  /** Whether the app declared just the routes that were compiled, so that no table had to be built for them. */
  isPrecompiled(): boolean {
    return this.index().precompiled;
  }

  /** @internal */
  index(): RouteIndex {
    return (this.#index ??= this.#build());
  }

  /** @internal */
  invalidate(): void {
    this.#index = undefined;
  }
}
