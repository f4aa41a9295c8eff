import type { IncomingMessage } from 'node:http';
import type { TLSSocket } from 'node:tls';
import { queryOf } from './target.js';

/** The request and its connection under the names that CGI gives them. */
export function readServerParams(incoming: IncomingMessage): Record<string, string> {
  const { socket, headers, url = '/' } = incoming;
  // Otherwise a client's `X_Real_IP` could pass for the `X-Real-IP` that a proxy sets.
  const headerParams = Object.entries(headers)
    .filter(([name]) => !name.includes('_'))
    .map(([name, value]) => [`HTTP_${name.toUpperCase().replaceAll('-', '_')}`, value] as const);
  const params = {
    ...Object.fromEntries(headerParams),
    CONTENT_LENGTH: headers['content-length'],
    CONTENT_TYPE: headers['content-type'],
    HTTPS: (socket as TLSSocket).encrypted ? 'on' : undefined,
    QUERY_STRING: queryOf(url),
    REMOTE_ADDR: socket.remoteAddress,
    REMOTE_PORT: socket.remotePort,
    REQUEST_METHOD: incoming.method,
    REQUEST_URI: url,
    SERVER_ADDR: socket.localAddress,
    SERVER_PORT: socket.localPort,
    SERVER_PROTOCOL: `HTTP/${incoming.httpVersion}`,
  };
  const present = Object.entries(params).filter(([, value]) => value !== undefined);
  return Object.fromEntries(present.map(([name, value]) => [name, String(value)]));
}
