import { paramsOf, PatternError } from '../../../routing/pattern.js';
import { routeKey } from '../../../routing/route-key.js';
import { routeCodes } from '../../diagnostics/route-codes.js';
import type { ManifestRoute } from '../../manifest/manifest.js';
import type { DeclaredName, DeclaredRoutes } from '../../manifest/routes.js';
import type { HandlerSite } from '../context.js';
import type { Arm } from '../interpreter/flow.js';
import { HOLE } from '../interpreter/values.js';
import type { Declaration } from './collector.js';
import { readHandlers } from './handlers.js';
import type { Reading } from './reading.js';

/** An app's routes as plain data, and their handlers. */
export interface SettledRoutes {
  readonly declared: DeclaredRoutes;
  readonly sites: readonly HandlerSite[];
}

/** Draws the conclusions, once every builder has had its say. */
export function settle(reading: Reading): SettledRoutes {
  const { collector, context } = reading;
  const sites: HandlerSite[] = [];
  const routes: DeclaredRoutes['routes'][number][] = [];
  const names: DeclaredName[] = [];
  const numbers = new Map<Arm, number>();
  const numberOf = (arm: Arm): number => numbers.get(arm) ?? numbers.set(arm, numbers.size).size - 1;
  let namesComplete = !collector.incomplete;

  for (const declaration of collector.declarations) {
    const name = declaration.name && declaration.group.qualify(declaration.name.text);
    const knownName = name?.includes(HOLE) ? undefined : name;
    const route = settleRoute(reading, declaration, knownName, sites);
    const arms = declaration.arms.map(numberOf);
    if (route) routes.push({ route, arms });
    if (!declaration.name) continue;
    const { node } = declaration.name;
    if (knownName !== undefined)
      names.push({ name: knownName, path: route?.path, arms, source: context.locate(node) });
    else if (route) reading.report(routeCodes.computedRoute, node, 'name');
    namesComplete &&= knownName !== undefined;
  }
  const globalMiddleware = collector.globalMiddleware.map(({ label }) => label);
  const middlewareUses = collector.middlewareUses.flatMap(({ name, node }) =>
    name === undefined ? [] : [{ name, source: context.locate(node) }],
  );
  return { declared: { routes, names, namesComplete, globalMiddleware, middlewareUses }, sites };
}

/** Adds the route's handlers to `sites`, and describes the route unless it is computed or wrong. */
function settleRoute(
  reading: Reading,
  declaration: Declaration,
  name: string | undefined,
  sites: HandlerSite[],
): ManifestRoute | undefined {
  const { methods, path, handlerNode, group, arms } = declaration;
  const handlers = readHandlers(reading, declaration.handler, handlerNode);
  const routeParams = readParams(reading, declaration);
  if (!routeParams) return undefined;

  const spec = methods && !path.includes(HOLE) && !declaration.blind ? { methods, path } : undefined;
  const key = spec && routeKey(spec);
  const site = sites.length;
  for (const { handler } of handlers) sites.push({ ...handler, key, routeParams, node: handlerNode });
  if (!spec) return void noteComputed(reading, declaration);

  for (const { condition } of arms) reading.report(routeCodes.conditionalRoutes, condition);
  return {
    ...spec,
    ...(name !== undefined && { name }),
    handler: [...new Set(handlers.map(({ label }) => label))].join(' | ') || 'closure',
    middleware: [...group.stack(), ...declaration.middleware].map(({ label }) => label),
    source: reading.context.locate(declaration.call),
    ...(arms.length > 0 && { conditional: true }),
    ...(handlers.length > 0 && { site }),
  };
}

/** The parameters of a path as far as it is known, or nothing if it is a bad pattern. */
function readParams(
  reading: Reading,
  { path, pathNode }: Declaration,
): HandlerSite['routeParams'] | undefined {
  try {
    return paramsOf(path.replaceAll(HOLE, '_'));
  } catch (error) {
    if (!(error instanceof PatternError)) throw error;
    if (path.includes(HOLE)) return [];
    reading.report(routeCodes.badPattern, pathNode, path, error.message);
    return undefined;
  }
}

function noteComputed(reading: Reading, { call, blind, methods, pathNode }: Declaration): void {
  if (blind) reading.report(routeCodes.notFollowed, call, 'how this call is reached');
  else reading.report(routeCodes.computedRoute, methods ? pathNode : call, methods ? 'path' : 'method');
}
