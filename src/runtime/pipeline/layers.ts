import type { Group } from '../../routing/groups.js';
import { parseMiddlewareName } from '../../routing/middleware-name.js';
import { routeKey } from '../../routing/route-key.js';
import type { Container } from '../container/container.js';
import { isClass } from '../classes.js';
import type { Declaration } from '../router/route.js';
import { SetupError } from '../setup-error.js';
import type { Middleware, MiddlewareFunction, MiddlewareInterface } from './middleware.js';

/** One middleware at one place in a pipeline. */
export interface Layer {
  /** How `route:list` shows it. */
  readonly label: string;
  readonly handle: MiddlewareFunction;
  readonly params: string[];
}

/** Makes a built-in middleware for one use. `place` names that use the same way in every process. */
export type BuiltIn = (params: readonly string[], place: string) => MiddlewareFunction;

const NO_LAYERS: readonly Layer[] = [];

function labelOf(middleware: Middleware): string {
  if (typeof middleware === 'string') return middleware;
  return (typeof middleware === 'function' ? middleware.name : middleware.constructor.name) || 'closure';
}

/** Turns middleware, in any of its forms, into layers. An unknown name fails here, at boot. */
export class LayerResolver {
  readonly #named: Map<string, Middleware>;

  constructor(
    named: Readonly<Record<string, Middleware>>,
    private readonly builtIn: ReadonlyMap<string, BuiltIn>,
    private readonly container: Container,
  ) {
    this.#named = new Map(Object.entries(named));
  }

  alias(name: string, middleware: Middleware): void {
    this.#named.set(name, middleware);
  }

  resolve(list: readonly Middleware[], place: string): Layer[] {
    return list.map((middleware) => ({
      label: labelOf(middleware),
      ...this.#prepare(middleware, [], place, []),
    }));
  }

  ofRoute(route: Declaration): readonly Layer[] {
    const inherited = this.#ofGroup(route.group);
    if (route.middleware.length === 0) return inherited;
    return [...inherited, ...this.resolve(route.middleware, routeKey(route))];
  }

  #ofGroup(group: Group<Middleware>): readonly Layer[] {
    const inherited = group.parent ? this.#ofGroup(group.parent) : NO_LAYERS;
    if (group.middleware.length === 0 && group.bare.length === 0) return inherited;
    const place = `the group ${group
      .lineage()
      .map(({ prefix }) => prefix)
      .join(' > ')}`;
    return [...inherited, ...this.resolve(group.ownStack(), place)];
  }

  #prepare(middleware: Middleware, params: string[], place: string, seen: string[]): Omit<Layer, 'label'> {
    if (typeof middleware !== 'string') return { handle: this.#callable(middleware, place), params };
    const { name, params: written } = parseMiddlewareName(middleware);
    const given = params.length > 0 ? params : written;
    // An alias may lead to the built-in of its own name, as 'throttle' to 'throttle:10,1'.
    const target = seen.includes(name) ? undefined : this.#named.get(name);
    if (target) return this.#prepare(target, given, place, [...seen, name]);
    const create = this.builtIn.get(name);
    if (create) return { handle: create(given, place), params: given };
    const known = [...new Set([...this.#named.keys(), ...this.builtIn.keys()])].sort().join(', ');
    throw new SetupError(`There is no middleware named "${name}", which ${place} uses. Known: ${known}.`);
  }

  #callable(middleware: Exclude<Middleware, string>, place: string): MiddlewareFunction {
    if (isClass(middleware)) {
      this.container.admit(middleware);
      return (req, res, next, params) =>
        req.make<MiddlewareInterface>(middleware).handle(req, res, next, params);
    }
    if (typeof middleware === 'function') return middleware;
    if (typeof middleware.handle === 'function') return middleware.handle.bind(middleware);
    throw new SetupError(`A middleware of ${place} is an object with no handle() method.`);
  }
}
