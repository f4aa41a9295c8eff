import type { Attributes } from '@opentelemetry/api';
import { FALLBACK, joinPaths } from '../../routing/route-key.js';
import type { Exchange } from '../http/exchange.js';
import type { Request } from '../http/request.js';
import type { RouteInfo } from '../router/route.js';

const KNOWN_METHOD = /^(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS|CONNECT|TRACE|QUERY)$/;

/** A route's pattern. A fallback's is all that lies below its prefix. */
export function routePattern({ methods, path }: RouteInfo): string {
  return methods[0] === FALLBACK ? joinPaths(path, '*') : path;
}

/** Nothing that a client chooses freely goes in, so that there are few distinct names. */
export function spanName({ incoming: { method = '' }, route }: Exchange): string {
  const verb = KNOWN_METHOD.test(method) ? method : 'HTTP';
  return route ? `${verb} ${routePattern(route)}` : verb;
}

/** What OpenTelemetry's HTTP conventions want at the start of a server span. A query's values may be secrets. */
export function requestAttributes(req: Request): Attributes {
  const { method = '', url = '', httpVersion, headers, socket } = req.exchange.incoming;
  const isKnown = KNOWN_METHOD.test(method);
  const attributes: Attributes = {
    'http.request.method': isKnown ? method : '_OTHER',
    'http.request.method_original': isKnown ? undefined : method,
    'url.path': req.getPath(),
    'url.query': /\?(.+)/.exec(url)?.[1]?.replace(/=[^&]+/g, '=REDACTED'),
    'client.address': req.ip(),
    'network.peer.address': socket.remoteAddress,
    'network.peer.port': socket.remotePort,
    'network.protocol.version': httpVersion,
    'user_agent.original': headers['user-agent'],
    ...serverAttributes(req),
  };
  return Object.fromEntries(Object.entries(attributes).filter(([, value]) => value !== undefined));
}

function serverAttributes(req: Request): Attributes {
  try {
    const uri = req.getUri();
    return { 'url.scheme': uri.getScheme(), 'server.address': uri.getHost(), 'server.port': uri.getPort() };
  } catch {
    // A bad Host header must not fail a request that never looks at it.
    return { 'url.scheme': 'http' };
  }
}
