import type { IncomingMessage } from 'node:http';
import { isIP } from 'node:net';
import { lazyLibrary } from '../../lazy-library.js';
import { messageOf, SetupError } from '../../setup-error.js';

const proxyAddr = lazyLibrary<typeof import('@fastify/proxy-addr')>('@fastify/proxy-addr');

/** Whether an address is a proxy of ours. Hop 0 is the peer of the socket. */
export type Trust = (address: string, hop: number) => boolean;

/** Reads the setting `http.trustProxy`. Text may come from the environment, so `'false'` and `'2'` work too. */
export function compileTrust(setting: unknown): Trust | undefined {
  const text = [setting].flat().join(',').trim();
  if (['', 'false', '0'].includes(text)) return undefined;
  if (text === 'true') return () => true;
  if (/^\d+$/.test(text)) return (_address, hop) => hop < Number(text);
  try {
    return proxyAddr().compile(text.split(',').map((range) => range.trim()));
  } catch (cause) {
    const expected = 'true, false, a number of proxies, or addresses and ranges';
    throw new SetupError(`The setting http.trustProxy must be ${expected} (${messageOf(cause)}).`, { cause });
  }
}

/** The address of the client: the nearest one that is not a trusted proxy. */
export function clientAddress(incoming: IncomingMessage, trust: Trust | undefined): string {
  const peer = incoming.socket.remoteAddress ?? '';
  const chain = trust ? addressChain(incoming, trust) : [peer];
  return chain.map(plainAddress).findLast((address) => isIP(address) !== 0) ?? peer;
}

/** What the outermost trusted proxy put in an `X-Forwarded-*` header. Entries before it are the client's own. */
export function forwarded(
  incoming: IncomingMessage,
  trust: Trust | undefined,
  name: 'host' | 'proto' | 'port',
): string | undefined {
  const header = incoming.headers[`x-forwarded-${name}`];
  if (typeof header !== 'string' || !trust?.(incoming.socket.remoteAddress ?? '', 0)) return undefined;
  const entries = header.split(',');
  const proxies = Math.max(1, addressChain(incoming, trust).length - 1);
  return entries[Math.max(0, entries.length - proxies)]?.trim();
}

function addressChain(incoming: IncomingMessage, trust: Trust): string[] {
  // A socket that was reset at once has no address, and without one nothing that it sent can be trusted.
  if (incoming.socket.remoteAddress === undefined) return [];
  return proxyAddr().all(incoming, (address, hop) => trust(plainAddress(address), hop));
}

/** Drops the port that some proxies add, and the IPv6 wrapping of an IPv4 address. */
function plainAddress(address: string): string {
  const match = /^(?:::ffff:)?(\d+\.\d+\.\d+\.\d+)(?::\d+)?$|^\[(.+)\](?::\d+)?$/i.exec(address);
  return match?.[1] ?? match?.[2] ?? address;
}
