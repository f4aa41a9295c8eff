import { ts } from 'ts-morph';
import { parseMiddlewareName } from '../../../routing/middleware-name.js';
import { actionName } from '../../../routing/resource.js';
import { HOLE, native, textOf, UNDEFINED, UNKNOWN, type Value } from '../interpreter/values.js';
import type { Declaration, MiddlewareUse, RouteGroup } from './collector.js';
import type { Reading } from './reading.js';

type Method = (args: readonly Value[], call: ts.CallExpression) => void;

/** An object whose methods return it. In code that does not run, they do nothing. */
export function chain({ machine }: Reading, methods: Readonly<Record<string, Method>>): Value {
  const self: Value = {
    kind: 'host',
    member: (name) => {
      const method = name !== undefined && Object.hasOwn(methods, name) ? methods[name] : undefined;
      if (!method) return UNKNOWN;
      return native((args, call) => {
        if (!machine.flow.dead) method(args, call);
        return self;
      });
    },
  };
  return self;
}

/** What declaring a route returns. There are several routes when a condition picks the path. */
export function routeBuilder(reading: Reading, routes: readonly Declaration[]): Value {
  return builder(reading, routes, (name) => name);
}

/** What declaring a resource returns. */
export function resourceBuilder(reading: Reading, actions: ReadonlyMap<Declaration, string>): Value {
  return builder(reading, [...actions.keys()], (name, route) => actionName(name, actions.get(route) ?? ''));
}

export function groupBuilder(reading: Reading, groups: readonly RouteGroup[]): Value {
  return chain(reading, {
    middleware: (args, call) => {
      const uses = middlewareUses(reading, args, call);
      for (const group of groups) group.middleware.push(...uses);
    },
    name: ([prefix = UNDEFINED]) => {
      for (const group of groups) group.namePrefix = textOf(prefix);
    },
  });
}

function builder(
  reading: Reading,
  routes: readonly Declaration[],
  nameOf: (name: string, route: Declaration) => string,
): Value {
  return chain(reading, {
    middleware: (args, call) => {
      const uses = middlewareUses(reading, args, call);
      for (const route of routes) route.middleware.push(...uses);
    },
    name: ([name = UNDEFINED], call) => {
      for (const route of routes)
        route.name = { text: nameOf(textOf(name), route), node: call.arguments[0] ?? call };
    },
  });
}

/** Reads the arguments of `middleware()` or `use()`, and notes them for the check of their names. */
export function middlewareUses(
  { collector, machine }: Reading,
  args: readonly Value[],
  call: ts.CallExpression,
): MiddlewareUse[] {
  if (machine.flow.dead) return [];
  const uses = describeAll(args, call.arguments, call);
  collector.middlewareUses.push(...uses);
  return uses;
}

function describeAll(values: readonly Value[], nodes: readonly ts.Node[], whole: ts.Node): MiddlewareUse[] {
  const isAligned = nodes.length === values.length && !nodes.some(ts.isSpreadElement);
  return values.flatMap((value, index) => describe(value, (isAligned ? nodes[index] : undefined) ?? whole));
}

function describe(value: Value, node: ts.Node): MiddlewareUse[] {
  if (value.kind === 'choice') return value.options.flatMap((option) => describe(option, node));
  if (value.kind === 'array')
    return describeAll(value.items, ts.isArrayLiteralExpression(node) ? node.elements : [], node);
  if (value.kind !== 'constant' && !('text' in value))
    return [{ label: labelOf(value, node), name: undefined, node }];
  if (value.kind === 'constant' && typeof value.value !== 'string') return [];
  const text = textOf(value);
  const { name } = parseMiddlewareName(text);
  const origin = value.kind === 'constant' ? value.node : undefined;
  return [
    { label: text.replaceAll(HOLE, '…'), name: name.includes(HOLE) ? undefined : name, node: origin ?? node },
  ];
}

function labelOf(value: Value, node: ts.Node): string {
  const written = ts.isCallExpression(node) || ts.isNewExpression(node) ? node.expression : node;
  if (ts.isIdentifier(written) && written !== node) return written.text;
  const owner = value.kind === 'object' ? value.class : value;
  const name =
    owner?.kind === 'function' || owner?.kind === 'class' ? ts.getNameOfDeclaration(owner.node) : written;
  return name && ts.isIdentifier(name) ? name.text : 'closure';
}
