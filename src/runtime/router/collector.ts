import { Group } from '../../routing/groups.js';
import { isThenable, type Awaitable } from '../awaitable.js';
import type { Request } from '../http/request.js';
import type { Middleware } from '../pipeline/middleware.js';
import { SetupError } from '../setup-error.js';
import type { HandlerLinker } from './handler-linker.js';
import type { Declaration } from './route.js';

/** Finds the model that a route parameter stands for. Nothing found is a 404. */
export type Binder = (value: string, req: Request) => unknown;

/** Notes what route files and providers declare. It is the truth about routes; the cache only saves work. */
export class RouteCollector {
  readonly declarations: Declaration[] = [];
  readonly groups: Group<Middleware>[] = [];
  readonly binders = new Map<string, Binder>();
  globalMiddleware: Middleware[] = [];
  /** The groups of the route files, providers and callbacks that are running, innermost last. */
  readonly #open = [new Group<Middleware>()];
  /** The outermost groups of the app's own code, as opposed to that of packages. */
  readonly #own = new Set<Group<Middleware>>();

  /** Called after each declaration. */
  changed: () => void = () => {};

  constructor(readonly handlers: HandlerLinker) {}

  /** Whether a group was declared by the app's own code. */
  isOwn(group: Group<Middleware>): boolean {
    return group.parent ? this.isOwn(group.parent) : this.#own.has(group);
  }

  /** The group that a route declared now belongs to. */
  get current(): Group<Middleware> {
    return this.#open[this.#open.length - 1]!;
  }

  /** Runs a route file or a phase of a provider, in an outermost group of its own. */
  section(own: boolean, run: () => unknown): Awaitable<unknown> {
    const group = new Group<Middleware>();
    if (own) this.#own.add(group);
    return this.#inside(group, run);
  }

  /** Runs a group's callback. */
  within(group: Group<Middleware>, run: () => unknown): void {
    this.groups.push(group);
    if (!isThenable(this.#inside(group, run))) return;
    throw new SetupError(
      `The callback of the group ${group.prefix} is async, so routes after an await could lose its middleware. ` +
        'Await what it needs before calling group().',
    );
  }

  #inside(group: Group<Middleware>, run: () => unknown): Awaitable<unknown> {
    const leave = (): void => void this.#open.splice(this.#open.indexOf(group), 1);
    let result: unknown;
    this.#open.push(group);
    try {
      result = run();
    } finally {
      if (!isThenable(result)) leave();
    }
    return isThenable(result) ? Promise.resolve(result).finally(leave) : undefined;
  }
}
