import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';

/** The methods that declare a route for the HTTP method of their name. */
export const VERBS = ['get', 'post', 'put', 'patch', 'delete', 'options', 'head', 'any'];

/** The methods of a router that take a handler or a controller. */
export const DECLARING_METHODS = new Set([...VERBS, 'match', 'fallback', 'resource', 'apiResource']);

const ROUTING_METHODS = new Set([...DECLARING_METHODS, 'group', 'middleware', 'use']);

/** Which kind of router an expression is by its type, if `method`, or any when that is computed, is a router's. */
export function routerKind(
  context: ScanContext,
  receiver: ts.Expression,
  method: string | undefined,
): 'application' | 'router' | undefined {
  if (method !== undefined && !ROUTING_METHODS.has(method)) return undefined;
  const { checker } = context;
  const type = checker.getApparentType(checker.getTypeAtLocation(receiver).getNonNullableType());
  const isRouterMember = ({ parent }: ts.Declaration): boolean =>
    ts.isClassDeclaration(parent) &&
    context.helixName(parent.name && checker.getSymbolAtLocation(parent.name)) === 'Router';
  if (!type.getProperty(method ?? 'get')?.declarations?.some(isRouterMember)) return undefined;
  return context.helixName(type.getSymbol()) === 'Application' ? 'application' : 'router';
}
