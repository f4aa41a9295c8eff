import { Matcher } from '../routing/matcher.js';
import { FALLBACK } from '../routing/route-key.js';
import { buildTable } from '../routing/table.js';
import { allowedMethods, catchAll, innermostFirst } from '../routing/unmatched.js';
import { UsageError } from './failure.js';
import type { RouteRow } from './route-rows.js';

/** What the router does with a request: it runs a route, or answers by itself with a status. */
export type Outcome =
  | { readonly route: RouteRow; readonly params: Record<string, string> }
  | {
      readonly route: null;
      readonly status: number;
      readonly reason: string;
      readonly allow?: readonly string[];
    };

/** A request, as far as routing looks at it. */
export interface Target {
  readonly method: string;
  readonly path: string;
}

/** Reads a method and a path or full URL. The path stays as typed, as it would on the wire. */
export function parseTarget(method: string, url: string): Target {
  const asked = method.toUpperCase();
  if (!process.getBuiltinModule('node:http').METHODS.includes(asked)) {
    throw new UsageError(
      `${JSON.stringify(method)} is not an HTTP method. Try "helix route:match GET /path".`,
    );
  }
  const [, path = '', query] = /^(?:https?:\/\/[^/?#]*)?([^?#]*)(\?[^#]*)?/i.exec(url) ?? [];
  const override = new URLSearchParams(query).get('_method')?.toUpperCase() ?? '';
  return {
    method: asked === 'POST' && ['PUT', 'PATCH', 'DELETE'].includes(override) ? override : asked,
    path: path.startsWith('/') ? path : `/${path}`,
  };
}

/** Routes a request over `rows` by the rules of the server. */
export function explainMatch(rows: readonly RouteRow[], { method, path }: Target): Outcome {
  const routes = rows.filter((row) => !isFallback(row));
  const matcher = new Matcher(buildTable(routes), routes);
  try {
    return matcher.find(method, path) ?? otherMethods(matcher.allowed(path), method) ?? fallback(rows, path);
  } catch (error) {
    if (!(error instanceof URIError)) throw error;
    return { route: null, status: 400, reason: 'the path has a bad percent-escape' };
  }
}

/** Whether a row stands for a fallback, whose path is the prefix that it covers. */
export function isFallback({ methods }: RouteRow): boolean {
  return methods[0] === FALLBACK;
}

function otherMethods(declared: readonly string[], method: string): Outcome | undefined {
  if (declared.length === 0) return undefined;
  const allow = allowedMethods(declared).sort();
  const status = method === 'OPTIONS' ? 204 : 405;
  return { route: null, status, reason: `the path allows ${allow.join(', ')}`, allow };
}

function fallback(rows: readonly RouteRow[], path: string): Outcome {
  const fallbacks = rows.filter(isFallback).sort(innermostFirst);
  const table = buildTable(fallbacks.map(catchAll));
  return (
    new Matcher(table, fallbacks).find('GET', path) ?? {
      route: null,
      status: 404,
      reason: 'no route has this path',
    }
  );
}
