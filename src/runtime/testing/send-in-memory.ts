import { request, type IncomingMessage, type OutgoingHttpHeaders, type Server } from 'node:http';
import type { Socket } from 'node:net';
import { Readable } from 'node:stream';
import { MemorySocket } from './memory-socket.js';

/** A request as it goes on the wire. */
export interface WireRequest {
  readonly method: string;
  /** A path with its query, or a whole address. */
  readonly url: string;
  /** By lower-case name. */
  readonly headers: OutgoingHttpHeaders;
  readonly body: Uint8Array | AsyncIterable<unknown> | undefined;
  readonly remoteAddress?: string;
  readonly signal?: AbortSignal;
}

/** Sends a request to a server that needn't be listening, through Node's own client and parser. */
export function sendInMemory(server: Server, wire: WireRequest): Promise<IncomingMessage> {
  const { method, body, signal } = wire;
  const { host, path, isSecure } = locate(wire.url);
  const [clientEnd, serverEnd] = MemorySocket.pair();
  serverEnd.encrypted = isSecure;
  serverEnd.remoteAddress = wire.remoteAddress ?? serverEnd.remoteAddress;

  return new Promise((resolve, reject) => {
    const headers = { host, ...framing(wire), ...wire.headers };
    const createConnection = (): Socket => clientEnd as unknown as Socket;
    const outgoing = request({ method, path, headers, signal, createConnection }, resolve).on(
      'error',
      reject,
    );
    server.emit('connection', serverEnd);
    if (body === undefined || body instanceof Uint8Array) return void outgoing.end(body);
    const source = Readable.from(body).on('error', (error) => outgoing.destroy(error));
    source.pipe(outgoing).on('close', () => source.destroy());
  });
}

/** A path is sent as written, so that a test can send `/a/../b`. Only what the wire can't carry is escaped. */
function locate(url: string): { host: string; path: string; isSecure: boolean } {
  if (/^https?:\/\//i.test(url)) {
    const { host, pathname, search, protocol } = new URL(url);
    return { host, path: pathname + search, isSecure: protocol === 'https:' };
  }
  const path = /^[/*]/.test(url) ? url : `/${url}`;
  return { host: 'localhost', path: path.replace(/[^!-~]+/g, encodeURI), isSecure: false };
}

/** Node's client frames the body of a POST by itself, but not that of a GET or a DELETE. */
function framing({ body, headers }: WireRequest): OutgoingHttpHeaders {
  if (body === undefined || 'content-length' in headers || 'transfer-encoding' in headers) return {};
  return body instanceof Uint8Array ? { 'content-length': body.length } : { 'transfer-encoding': 'chunked' };
}
