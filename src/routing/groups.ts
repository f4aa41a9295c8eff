import { joinPaths } from './route-key.js';

/**
 * A group of routes. The compiler and the runtime both collect into these, so that they agree on prefixes,
 * names and middleware. `M` is whatever stands for a middleware.
 */
export class Group<M> {
  readonly prefix: string;
  /** Put on the group from outside: by `middleware(x).group(fn)` or `group(fn).middleware(x)`. */
  middleware: M[] = [];
  /** One list for each bare `middleware()` or `use()` call inside. They cover earlier routes too. */
  bare: M[][] = [];
  /** Put before the name of each route inside. */
  namePrefix = '';

  constructor(
    readonly parent?: Group<M>,
    prefix = '/',
  ) {
    this.prefix = joinPaths(parent?.prefix ?? '/', prefix);
  }

  /** The middleware that this group adds to that of the groups around it, in the order it runs. */
  ownStack(): M[] {
    return [...this.middleware, ...this.bare.flat()];
  }

  /** The middleware of a route in this group, in the order it runs. */
  stack(): M[] {
    return this.lineage().flatMap((group) => group.ownStack());
  }

  /** The groups from the outermost to this one. */
  lineage(): Group<M>[] {
    return this.parent ? [...this.parent.lineage(), this] : [this];
  }

  /** Whether `other` is this group or lies inside it. */
  encloses(other: Group<M> | undefined): boolean {
    return other !== undefined && (other === this || this.encloses(other.parent));
  }

  /** The full name of a route that was given `name` in this group. */
  qualify(name: string): string {
    const own = this.namePrefix + name;
    return this.parent ? this.parent.qualify(own) : own;
  }
}
