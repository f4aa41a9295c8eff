import type { ts } from 'ts-morph';
import { Group } from '../../../routing/groups.js';
import type { Arm } from '../interpreter/flow.js';
import type { Value } from '../interpreter/values.js';

/** A middleware as it was written. `name` is set for one that is given by name. */
export interface MiddlewareUse {
  readonly label: string;
  readonly name: string | undefined;
  readonly node: ts.Node;
}

export type RouteGroup = Group<MiddlewareUse>;

/** A route as it was declared. Its path and name have a `HOLE` for each part that is computed. */
export interface Declaration {
  readonly call: ts.CallExpression;
  readonly group: RouteGroup;
  /** Missing when they are computed. */
  readonly methods: readonly string[] | undefined;
  readonly path: string;
  readonly pathNode: ts.Node;
  readonly handler: Value;
  readonly handlerNode: ts.Expression;
  readonly arms: readonly Arm[];
  /** Whether it is declared from code that the compiler could not follow, in a group that it can't know. */
  readonly blind: boolean;
  readonly middleware: MiddlewareUse[];
  name?: { readonly text: string; readonly node: ts.Node };
}

/** Notes what route files and providers declare, as the runtime's collector does at boot. */
export class Collector {
  readonly declarations: Declaration[] = [];
  readonly globalMiddleware: MiddlewareUse[] = [];
  readonly middlewareUses: MiddlewareUse[] = [];
  /** The calls on routers that have been read, whether or not they run. */
  readonly visited = new Set<ts.Node>();
  /** Whether some code that may declare routes could not be followed. */
  incomplete = false;
  #current: RouteGroup = new Group();

  /** A call on an enclosing router, or on the application, belongs to the running group. */
  target(group: RouteGroup | undefined): RouteGroup {
    return !group || group.encloses(this.#current) ? this.#current : group;
  }

  /** Reads a group's callback or, given a new outermost group, a route file or a phase of a provider. */
  within(group: RouteGroup, read: () => unknown): void {
    const outer = this.#current;
    this.#current = group;
    read();
    this.#current = outer;
  }
}
