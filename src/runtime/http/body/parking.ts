// Taking Node's request stream to its end costs several turns of the tick queue, only to emit `end` and `close`.
// So a stream that no other code can see is parked: all of it is read, but for its end.
import type { Exchange } from '../exchange.js';

/** Whether only Helix has the stream. Instrumentation may have got at it even in Helix's own server. */
export function mayPark({ incoming, stream }: Exchange): boolean {
  return (
    stream === 'private' &&
    incoming.readableFlowing === null &&
    incoming.listenerCount('end') === 0 &&
    incoming.listenerCount('close') === 0
  );
}

/** Takes the last `size` bytes of a stream, which must have arrived. Node drains only one that was never read. */
export function park(exchange: Exchange, size: number): Buffer | null {
  exchange.stream = 'parked';
  return exchange.incoming.read(size) as Buffer | null;
}

/** Lets a parked stream end when it otherwise would have: with a body, now; without one, after the response. */
export function unpark(exchange: Exchange): Promise<void> | undefined {
  const { incoming, outgoing, content, stream } = exchange;
  exchange.stream = 'shared';
  if (stream !== 'parked' || incoming.destroyed) return undefined;
  if (content) return new Promise((resolve) => incoming.once('close', resolve).resume());
  outgoing?.once('finish', () => incoming.resume());
  return undefined;
}
