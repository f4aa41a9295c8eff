import type { Exchange } from '../exchange.js';
import { HttpError } from '../http-error.js';

/** Calls back once, never synchronously, when the response has been sent or the connection has closed. */
export function whenOver(exchange: Exchange, callback: () => void): void {
  if (isOver(exchange)) return queueMicrotask(callback);
  const { incoming, outgoing } = exchange;
  // A response that waits its turn behind another has no socket yet, and isn't told when the client leaves.
  const watched = outgoing?.socket ? [outgoing] : [incoming.socket, outgoing];
  const listener = (): void => {
    for (const emitter of watched) emitter?.off('close', listener);
    callback();
  };
  for (const emitter of watched) emitter?.on('close', listener);
}

/** A signal that aborts if the connection closes before the whole response has been sent. */
export function departureSignal(exchange: Exchange): AbortSignal {
  const controller = new AbortController();
  const abortIfUnanswered = (): void => {
    if (!exchange.outgoing?.writableEnded) controller.abort();
  };
  if (isOver(exchange)) abortIfUnanswered();
  else whenOver(exchange, abortIfUnanswered);
  return controller.signal;
}

/** Work that `req.signal` cancelled is no failure of the app, and is not logged as one. 499 is nginx's code. */
export function excuseDeparture(error: unknown, { signal }: Exchange): unknown {
  const isDeparture = signal?.aborted && error instanceof Error && error.name === 'AbortError';
  return isDeparture
    ? new HttpError(499, 'The client left before it was answered.', { cause: error })
    : error;
}

/** Whether the response has been sent or the connection has closed. */
export function isOver({ incoming, outgoing }: Exchange): boolean {
  return incoming.socket.destroyed || outgoing?.destroyed === true;
}
