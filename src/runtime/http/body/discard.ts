import type { IncomingMessage } from 'node:http';
import type { Exchange } from '../exchange.js';

/** How long a client may go on sending a body after it has been answered. */
const LINGER_MS = 5000;

/** Tells a client that is still sending a refused body that the connection ends with the answer. */
export function closeAfterResponse({ incoming, outgoing }: Exchange): void {
  if (outgoing && !incoming.complete) outgoing.shouldKeepAlive = false;
}

/**
 * Deals with whatever of the body is unread once the response has gone. Closing a socket with unread bytes
 * resets it, and the client may lose the answer; reading on to the end lets it hold the server for minutes.
 * So the rest is thrown away for a few seconds, and then the socket is closed.
 */
export function discardUnread({ incoming, outgoing }: Exchange): void {
  // Node's own listener closes the socket, so this one has to run first.
  outgoing?.prependListener('finish', () => {
    if (!incoming.complete) linger(incoming, !outgoing.shouldKeepAlive);
    incoming.resume();
  });
}

function linger(incoming: IncomingMessage, closing: boolean): void {
  const { socket } = incoming;
  const timer = setTimeout(() => socket.destroy(), LINGER_MS).unref();
  // Node ends a connection through this method. Only the sending half may close for now.
  if (closing) socket.destroySoon = () => void socket.end();
  incoming.once('end', () => {
    clearTimeout(timer);
    if (closing) socket.end(() => socket.destroy());
  });
}
