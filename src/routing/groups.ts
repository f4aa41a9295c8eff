import { joinPaths } from './route-key.js';

/**
 * A group of routes. The compiler and the runtime both collect into these, so that they agree on prefixes,
 * names and middleware. `M` is whatever stands for a middleware.
 */
export class Group<M> {
  readonly prefix: string;
  /** Filled at any time until the routes are read: a bare `middleware()` call covers earlier routes too. */
  middleware: M[] = [];
  /** Put before the name of each route inside. */
  namePrefix = '';

  constructor(
    readonly parent?: Group<M>,
    prefix = '/',
  ) {
    this.prefix = joinPaths(parent?.prefix ?? '/', prefix);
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
