import { METHODS } from 'node:http';
import { ts } from 'ts-morph';
import { Group } from '../../../routing/groups.js';
import { actionName, resourceName, resourceRoutes } from '../../../routing/resource.js';
import { ANY, FALLBACK, joinPaths } from '../../../routing/route-key.js';
import { routeCodes } from '../../diagnostics/route-codes.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { call as invoke, escape } from '../interpreter/calls.js';
import { memberOf } from '../interpreter/members.js';
import {
  arrayOf,
  constant,
  HOLE,
  native,
  optionsOf,
  textOf,
  UNDEFINED,
  UNKNOWN,
} from '../interpreter/values.js';
import type { Value } from '../interpreter/values.js';
import { groupBuilder, middlewareUses, resourceBuilder, routeBuilder } from './builders.js';
import type { Declaration, MiddlewareUse, RouteGroup } from './collector.js';
import type { Reading } from './reading.js';
import { VERBS } from './router-types.js';

/** The application's methods whose callbacks run later, and may declare routes then. */
const SUBSCRIBING_METHODS = ['addAction', 'addFilter', 'addListener'];

const ROOT = constant('/');

/** A call on a router. */
interface Call {
  readonly node: ts.CallExpression;
  readonly args: readonly Value[];
  readonly group: RouteGroup;
}

/** Mirrors the runtime's `Router`. One without a group is the application. */
export class AbstractRouter {
  readonly value: Value = {
    kind: 'host',
    member: (name) =>
      native((args, node) => {
        this.reading.collector.visited.add(node);
        return this.#call(name, { node, args, group: this.reading.collector.target(this.group) });
      }),
  };

  constructor(
    private readonly reading: Reading,
    private readonly group?: RouteGroup,
  ) {}

  #call(name: string | undefined, call: Call): Value {
    const [first = UNDEFINED, second = UNDEFINED] = call.args;
    if (name === undefined) return this.#route(call, undefined, first, 1);
    if (VERBS.includes(name)) return this.#route(call, [name === 'any' ? ANY : name.toUpperCase()], first, 1);
    if (name === 'match') return this.#route(call, this.#methods(first, call), second, 2);
    if (name === 'fallback') return this.#route(call, [FALLBACK], ROOT, 0);
    if (name === 'resource' || name === 'apiResource') return this.#resource(call, name === 'apiResource');
    if (name === 'group') return this.#open(call, []);
    if (name === 'middleware') return this.#middleware(call);
    if (name === 'use') return this.#use(call);
    if (name === 'bind') return this.value;
    if (name === 'register') this.reading.providers.register(first, call.node);
    if (SUBSCRIBING_METHODS.includes(name)) escape(call.args, call.node, this.reading.machine);
    return UNKNOWN;
  }

  /** The handler is the argument at `place`, and the path the one before it. */
  #route(call: Call, methods: readonly string[] | undefined, path: Value, place: number): Value {
    const handler = call.args[place] ?? UNDEFINED;
    const extra = methods && call.node.arguments[place + 1];
    if (extra) this.reading.report(routeCodes.severalHandlers, extra);
    const routes = this.#eachText(path, argument(call, place - 1), (text) =>
      this.#declare(call, methods, text, handler, place),
    );
    return routeBuilder(this.reading, routes);
  }

  #declare(
    call: Call,
    methods: readonly string[] | undefined,
    path: string,
    handler: Value,
    place: number,
  ): Declaration {
    const { collector, machine } = this.reading;
    const route: Declaration = {
      call: call.node,
      group: call.group,
      methods,
      path: joinPaths(call.group.prefix, path),
      pathNode: argument(call, place - 1),
      handler,
      handlerNode: argument(call, place),
      arms: machine.flow.arms,
      blind: machine.flow.blind,
      middleware: [],
    };
    if (!machine.flow.dead) collector.declarations.push(route);
    machine.progress();
    return route;
  }

  #methods(list: Value, call: Call): string[] | undefined {
    if (list.kind !== 'array' || list.extent !== 'exact') return undefined;
    if (list.items.some(({ kind }) => kind !== 'constant')) return undefined;
    const methods = [...new Set(list.items.map((item) => textOf(item).toUpperCase()))];
    const node = argument(call, 0);
    if (methods.length === 0) this.reading.report(routeCodes.unknownHttpMethod, node, undefined, '');
    for (const method of methods.filter((name) => !METHODS.includes(name))) {
      this.reading.report(routeCodes.unknownHttpMethod, node, method, didYouMean(method, METHODS));
    }
    return methods;
  }

  #resource(call: Call, api: boolean): Value {
    const { reading } = this;
    const [path = UNDEFINED, target = UNDEFINED, options = UNDEFINED] = call.args;
    const given = memberOf(options, 'param', reading.machine);
    const param = given.kind === 'constant' && given.value === undefined ? undefined : textOf(given);
    const node = argument(call, 1);
    const actions = new Map<Declaration, string>();
    const declareAll = (text: string, option: Value): void => {
      const controller = reading.controllers.resolve(option, node);
      if (!controller) return;
      const all = resourceRoutes(text, api, { param });
      const present = all.filter(({ action }) => controller.actions.has(action));
      if (present.length === 0)
        reading.report(
          routeCodes.emptyResource,
          node,
          controller.name,
          all.map(({ action }) => action),
        );
      for (const { methods, path, action } of present) {
        const route = this.#declare(call, methods, path, arrayOf([option, constant(action)]), 1);
        route.name = { text: actionName(resourceName(text), action), node: call.node };
        actions.set(route, action);
      }
    };
    this.#eachText(path, argument(call, 0), (text) =>
      this.#eachOption(target, node, (option) => declareAll(text, option)),
    );
    return resourceBuilder(reading, actions);
  }

  #open(call: Call, middleware: readonly MiddlewareUse[]): Value {
    const { reading } = this;
    const [prefix = ROOT, declare = UNKNOWN] = call.args.length === 1 ? [ROOT, ...call.args] : call.args;
    if (declare.kind === 'function' && ts.getCombinedModifierFlags(declare.node) & ts.ModifierFlags.Async) {
      reading.report(routeCodes.asyncGroup, argument(call, call.args.length - 1));
    }
    const groups = this.#eachText(prefix, argument(call, 0), (text) => {
      const group = new Group(call.group, text);
      const router = new AbstractRouter(reading, group).value;
      group.middleware.push(...middleware);
      reading.collector.within(group, () => invoke(declare, UNDEFINED, [router], call.node, reading.machine));
      return group;
    });
    return groupBuilder(reading, groups);
  }

  #middleware({ args, node, group }: Call): Value {
    const added = middlewareUses(this.reading, args, node);
    group.bare.push(added);
    const add = native((more, next) => {
      added.push(...middlewareUses(this.reading, more, next));
      return pending;
    });
    const open = native((more, next) => {
      group.bare = group.bare.filter((list) => list !== added);
      return this.#open({ node: next, args: more, group }, added);
    });
    const pending: Value = {
      kind: 'host',
      member: (name) => (name === 'middleware' ? add : name === 'group' ? open : UNKNOWN),
    };
    return pending;
  }

  #use({ args, node, group }: Call): Value {
    const uses = middlewareUses(this.reading, args, node);
    if (group.parent) group.bare.push(uses);
    else this.reading.collector.globalMiddleware.push(...uses);
    return this.value;
  }

  #eachText<T>(value: Value, node: ts.Node, read: (text: string) => T): T[] {
    const isText = (option: Value): boolean => option.kind !== 'constant' || typeof option.value === 'string';
    return this.#eachOption(value, node, (option) => read(isText(option) ? textOf(option) : HOLE));
  }

  #eachOption<T>(value: Value, node: ts.Node, read: (option: Value) => T): T[] {
    return this.reading.machine.flow.fork(
      node,
      optionsOf(value).map((option) => () => read(option)),
    );
  }
}

/** The expression to point at for an argument: the whole call if a spread hides it. */
function argument({ node }: Call, place: number): ts.Expression {
  return (node.arguments.some(ts.isSpreadElement) ? undefined : node.arguments[place]) ?? node;
}
