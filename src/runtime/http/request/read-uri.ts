import type { Socket } from 'node:net';
import type { TLSSocket } from 'node:tls';
import type { Exchange } from '../exchange.js';
import { forwarded } from './proxy.js';
import { authorityOf, fragmentOf, pathOf, queryOf } from './target.js';
import { Uri } from './uri.js';

const AUTHORITY = /^([\w.-]{1,255}|\[[\da-f:.]{2,45}\])(?::(\d*))?$/i;

interface Authority {
  readonly host: string;
  readonly port: number | undefined;
}

/** The address that the client asked for. A host that is no host name gives way to the server's own address. */
export function readUri({ incoming, host: { settings } }: Exchange): Uri {
  const { socket, url: target = '/' } = incoming;
  const fromProxy = (name: 'host' | 'proto' | 'port'): string | undefined =>
    forwarded(incoming, settings.trustProxy, name);

  const proto = fromProxy('proto')?.toLowerCase();
  const isSecure = proto ? proto === 'https' || proto === 'wss' : (socket as TLSSocket).encrypted;
  const authority =
    parseAuthority(fromProxy('host')) ??
    parseAuthority(authorityOf(target) ?? incoming.headers.host) ??
    localAuthority(socket);
  return new Uri({
    scheme: isSecure ? 'https' : 'http',
    host: authority.host,
    port: parsePort(fromProxy('port')) ?? authority.port,
    path: pathOf(target),
    query: queryOf(target),
    fragment: fragmentOf(target),
  });
}

function parseAuthority(text = ''): Authority | undefined {
  const [, host, port] = AUTHORITY.exec(text) ?? [];
  if (host === undefined || !URL.canParse(`http://${text}`)) return undefined;
  return { host: host.toLowerCase(), port: parsePort(port) };
}

function parsePort(text = ''): number | undefined {
  const port = /^\d+$/.test(text) ? Number(text) : 0;
  return port >= 1 && port <= 65535 ? port : undefined;
}

function localAuthority({ localAddress = 'localhost', localPort }: Socket): Authority {
  return { host: localAddress.includes(':') ? `[${localAddress}]` : localAddress, port: localPort };
}
