import { formatEvent } from '../formats/server-sent-event.js';
import { fromCallback, fromSequence, type Producer, type Sequence } from './producer.js';

/** What `res.sse` takes: the events, or a function that gives them and is told when to stop. */
export type EventSourceLike =
  Sequence<unknown> | ((signal: AbortSignal) => Sequence<unknown> | PromiseLike<Sequence<unknown>>);

/** How `res.sse` keeps its connection. */
export interface SseOptions {
  /** Seconds between the comments that keep proxies from closing a quiet stream: 15 by default, 0 for none. */
  readonly heartbeat?: number;
}

/** A producer of the text of an event stream. */
export function eventStream(source: EventSourceLike, { heartbeat = 15 }: SseOptions = {}): Producer {
  const events =
    typeof source === 'function' ? fromCallback((_, signal) => source(signal)) : fromSequence(source);
  return {
    async run(write, signal) {
      if (heartbeat > 0) {
        const timer = setInterval(() => void write(':\n\n'), heartbeat * 1000).unref();
        signal.addEventListener('abort', () => clearInterval(timer));
      }
      await events.run((event) => write(formatEvent(event)), signal);
    },
    release: () => events.release?.(),
  };
}
