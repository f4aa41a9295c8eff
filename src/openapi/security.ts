import type { DescribedRoute } from './description.js';
import { ownValue } from './schema.js';
import type { ApiSettings, MiddlewareSecurity } from './settings.js';

/** The schemes that a request has to satisfy together, each with its scopes. */
export type Requirement = Readonly<Record<string, readonly string[]>>;

/** The ways into a route, of which a request needs one. Its `@security` tags replace what its middleware implies. */
export function securityOf({ docs, middleware }: DescribedRoute, settings: ApiSettings): Requirement[] {
  if (docs.security) return docs.security.map(([scheme, ...scopes]) => (scheme ? { [scheme]: scopes } : {}));
  const guards = middleware.flatMap((label) => guardOf(label, settings) ?? []);
  if (guards.length === 0) return [];
  const all = requirementOf(guards);
  const least = requirementOf(guards.filter(({ optional }) => !optional));
  return Object.keys(least).length === Object.keys(all).length ? [least] : [all, least];
}

/** The name of a middleware that may have parameters: `throttle` for `throttle:60,1`. */
export function middlewareName(label: string): string {
  return label.replace(/:.*/s, '');
}

function guardOf(label: string, { security }: ApiSettings): MiddlewareSecurity | undefined {
  const found = ownValue(security, label) ?? ownValue(security, middlewareName(label));
  return typeof found === 'string' ? { scheme: found } : found;
}

function requirementOf(guards: readonly MiddlewareSecurity[]): Requirement {
  const scopesOf = (name: string): string[] =>
    guards.flatMap(({ scheme, scopes = [] }) => (scheme === name ? scopes : []));
  return Object.fromEntries(guards.map(({ scheme }) => [scheme, [...new Set(scopesOf(scheme))]]));
}
