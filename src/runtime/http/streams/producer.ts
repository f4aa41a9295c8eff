import { once } from 'node:events';
import type { Readable } from 'node:stream';
import type { HeaderMap } from '../outgoing/header-map.js';
import { Watcher } from './watcher.js';

/** A piece of a streamed body. */
export type Chunk = string | Uint8Array;

/** Sends a chunk. The promise resolves when there is room for more, and rejects once the client has left. */
export type StreamWriter = (chunk: Chunk) => Promise<void>;

/** Items that come one after another. Node streams and web streams are async iterables. */
export type Sequence<T> = AsyncIterable<T> | Iterable<T> | Pick<ReadableStream<T>, 'getReader'>;

/** What `res.stream` takes. A callback's stream ends when it returns, or when its promise settles. */
export type StreamSource = Sequence<Chunk> | ((write: StreamWriter, signal: AbortSignal) => unknown);

type Write<T> = (item: T) => Promise<void>;

/** Any kind of source, brought to one form. */
export interface Producer<T = Chunk> {
  run(write: Write<T>, signal: AbortSignal): Promise<void>;
  /** Frees the source, whether it has run in full, in part or not at all. */
  release?(): unknown;
  /** A last look at the headers, with the first chunk in hand. */
  inspect?(firstChunk: Chunk, headers: HeaderMap): void;
}

/** Whether a value is a Node stream, a web stream or another async iterable. */
export function isStream(value: unknown): value is AsyncIterable<Chunk> {
  return (
    typeof (value as Partial<AsyncIterable<Chunk>> | null | undefined)?.[Symbol.asyncIterator] === 'function'
  );
}

function isSequence(value: unknown): value is Sequence<unknown> {
  return typeof value === 'object' && value !== null && (isStream(value) || Symbol.iterator in value);
}

/** The producer for what `res.stream` was given. */
export function producerOf(source: StreamSource): Producer {
  if (typeof source === 'function') return fromCallback(source);
  return fromSequence(typeof source === 'string' || source instanceof Uint8Array ? [source] : source);
}

/** A producer of the items of a sequence. */
export function fromSequence<T>(source: Sequence<T>): Producer<T> {
  if (!isSequence(source)) {
    throw new TypeError('A stream needs an async iterable, a Node stream, a web stream or a function.');
  }
  const iterator = iteratorOf(source);
  return {
    async run(write) {
      for (let step = await iterator.next(); !step.done; step = await iterator.next())
        await write(step.value);
    },
    release: () => iterator.return?.(),
  };
}

/** The iterators that streams come with cannot be stopped before their first read, or during one. */
function iteratorOf<T>(source: Sequence<T>): AsyncIterator<T> | Iterator<T> {
  if ('getReader' in source) return webStreamIterator(source.getReader());
  if ('pipe' in source && 'destroy' in source) return nodeStreamIterator(source as unknown as Readable);
  return Symbol.asyncIterator in source ? source[Symbol.asyncIterator]() : source[Symbol.iterator]();
}

const DONE = { done: true, value: undefined } as const;

function webStreamIterator<T>(reader: ReadableStreamDefaultReader<T>): AsyncIterator<T> {
  return {
    next: () => reader.read() as Promise<IteratorResult<T>>,
    // Cancelling a stream that has failed only repeats its error.
    return: () =>
      reader
        .cancel()
        .catch(() => {})
        .then(() => DONE),
  };
}

function nodeStreamIterator<T>(stream: Readable): AsyncIterator<T> {
  // It may fail while middleware is still running. The first read then throws that error.
  stream.on('error', () => {});
  const chunks = stream[Symbol.asyncIterator]() as AsyncIterator<T>;
  return {
    next: () => chunks.next(),
    return() {
      stream.destroy();
      return Promise.resolve(DONE);
    },
  };
}

/** A producer that calls back. If the callback gives a sequence instead of writing, that is sent. */
export function fromCallback<T>(callback: (write: Write<T>, signal: AbortSignal) => unknown): Producer<T> {
  return {
    async run(write, signal) {
      const watcher = new Watcher();
      let hasWritten = false;
      const writeOrStop: Write<T> = (item) => {
        // A loop that never awaits `write` is stopped only by a throw.
        if (signal.aborted && watcher.wouldCatch()) throw signal.reason;
        hasWritten = true;
        return write(item);
      };
      const result = await watcher.run(() => callback(writeOrStop, signal));
      if (!hasWritten && isSequence(result))
        await runAndRelease(fromSequence(result as Sequence<T>), write, signal);
    },
  };
}

async function runAndRelease<T>(producer: Producer<T>, write: Write<T>, signal: AbortSignal): Promise<void> {
  try {
    if (!signal.aborted) await Promise.race([producer.run(write, signal), once(signal, 'abort')]);
  } finally {
    await producer.release?.();
  }
}
