import type { ServerResponse } from 'node:http';
import type { Duplex } from 'node:stream';

/** The response that a socket is carrying, until its last byte has gone. Node has no public way to ask. */
export function responseOn(socket: Duplex): ServerResponse | undefined {
  return (socket as { _httpMessage?: ServerResponse | null })._httpMessage ?? undefined;
}
