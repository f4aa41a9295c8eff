import { routeKey } from '../../routing/route-key.js';
import type { Closure, CompiledAction, Dispatch, Wiring } from '../compiled-app.js';
import type { Class } from '../keys.js';
import { SetupError } from '../setup-error.js';
import type { Declaration, Handler } from './route.js';

/** A handler with the function that calls it. */
export interface LinkedHandler {
  readonly dispatch: Dispatch;
  readonly closure: Closure | undefined;
}

/** The dispatch function of a closure that asks for no more than `(req, res, params)`. */
export const callPlainly: Dispatch = (req, res, closure) => closure(req, res, req.params());

const methodOf = (controller: Class, method: string): unknown =>
  (controller.prototype as Record<string, unknown>)[method];

const needs = (action: CompiledAction): readonly string[] => action.needs ?? [];

/** A route parameter that an action reads and `params` does not have. */
function lacking(action: CompiledAction, params: readonly string[]): string | undefined {
  return action.needs?.find((name) => !params.includes(name));
}

/** How `route:list` shows a handler. */
export function handlerLabel(handler: Handler): string {
  if (typeof handler === 'function') return 'closure';
  return typeof handler === 'string' ? handler : `${handler[0].name}@${handler[1]}`;
}

/** Pairs handlers with their generated dispatch functions: by class and method, or by route. */
export class HandlerLinker {
  readonly #actions = new Map<Class, Map<string, CompiledAction[]>>();
  /** Has the container accept a controller that the compiler has not seen, such as a package's. */
  admit: (controller: Class) => void = () => {};

  constructor(private readonly wiring: Wiring) {
    for (const action of wiring.actions) {
      let methods = this.#actions.get(action.controller);
      if (!methods) this.#actions.set(action.controller, (methods = new Map<string, CompiledAction[]>()));
      const known = methods.get(action.method);
      if (known) known.push(action);
      else methods.set(action.method, [action]);
    }
  }

  /** The class that the start of `'UserController@index'` means. */
  controller(name: string): Class {
    const { controllers } = this.wiring;
    if (Object.hasOwn(controllers, name)) return controllers[name]!;
    throw new SetupError(`There is no controller named ${name}. Import its class and pass that instead.`);
  }

  /** Only the compiler can see that a method is private, or is a property, so its word comes first. */
  hasAction(controller: Class, method: string): boolean {
    const compiled = this.#actions.get(controller);
    return compiled?.has(method) ?? typeof methodOf(controller, method) === 'function';
  }

  /** `own` says that the app declared the route, not a package. */
  link(route: Declaration, params: readonly string[], own: boolean): LinkedHandler {
    const { handler } = route;
    if (typeof handler === 'function') {
      const compiled = own ? this.wiring.closures[routeKey(route)] : undefined;
      return { dispatch: compiled ?? callPlainly, closure: handler as Closure };
    }
    // Destructuring an array makes an iterator, which adds up over a boot's routes.
    const { 0: controller, 1: method } = typeof handler === 'string' ? this.#parse(handler) : handler;
    const compiled = this.#actions.get(controller);
    const dispatch = compiled
      ? this.#choose(route, compiled.get(method) ?? [], params)
      : this.#plainAction(route, controller, method);
    return { dispatch, closure: undefined };
  }

  #parse(handler: string): [Class, string] {
    const at = handler.lastIndexOf('@');
    return [this.controller(handler.slice(0, at)), handler.slice(at + 1)];
  }

  #choose(route: Declaration, actions: CompiledAction[], params: readonly string[]): Dispatch {
    if (actions.length === 1 && lacking(actions[0]!, params) === undefined) return actions[0]!.dispatch;
    const fitting = actions.filter((action) => lacking(action, params) === undefined);
    const [best] = fitting.sort((a, b) => needs(b).length - needs(a).length);
    if (best) return best.dispatch;
    const missing = actions[0] && lacking(actions[0], params);
    const problem =
      missing === undefined
        ? 'the compiler did not see that method used as a handler. Write its name out where the route is declared'
        : `it needs the route parameter {${missing}}`;
    throw new SetupError(`${handlerLabel(route.handler)} can't answer ${routeKey(route)}: ${problem}.`);
  }

  #plainAction(route: Declaration, controller: Class, method: string): Dispatch {
    if (typeof methodOf(controller, method) !== 'function') {
      throw new SetupError(`${controller.name} has no method "${method}", which ${routeKey(route)} needs.`);
    }
    this.admit(controller);
    return (req, res) => (req.make(controller) as Record<string, Closure>)[method]!(req, res, req.params());
  }
}
