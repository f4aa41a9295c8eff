import type { IncomingMessage } from 'node:http';
import type { Transform } from 'node:stream';
import { messageOf } from '../../setup-error.js';
import type { Exchange } from '../exchange.js';
import { HttpError } from '../http-error.js';
import { cutShort, overLimit } from './refusals.js';

const INFLATERS = new Map<string, 'createUnzip' | 'createBrotliDecompress'>([
  ['gzip', 'createUnzip'],
  ['x-gzip', 'createUnzip'],
  ['deflate', 'createUnzip'],
  ['br', 'createBrotliDecompress'],
]);

/** The body as it arrives, inflated if need be. It is refused as soon as it is known to pass the limit. */
export async function* readChunks(
  { incoming, host: { settings } }: Exchange,
  limit: 'bodyLimit' | 'multipartLimit',
): AsyncGenerator<Buffer> {
  if (Number(incoming.headers['content-length']) > settings[limit]) throw overLimit(limit, settings);
  const encoding = incoming.headers['content-encoding']?.toLowerCase() || 'identity';
  let size = 0;
  for await (const chunk of encoding === 'identity'
    ? sentChunks(incoming)
    : inflatedChunks(incoming, encoding)) {
    size += chunk.length;
    if (size > settings[limit]) throw overLimit(limit, settings);
    yield chunk;
  }
}

async function* sentChunks(incoming: IncomingMessage): AsyncGenerator<Buffer> {
  try {
    // Destroying the request would take the socket with it, and a refusal could not be sent.
    yield* incoming.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>;
  } catch (error) {
    throw cutShort(error);
  }
}

async function* inflatedChunks(incoming: IncomingMessage, encoding: string): AsyncGenerator<Buffer> {
  const inflater = createInflater(encoding);
  const stopWatching = process.getBuiltinModule('node:stream').finished(incoming, (error) => {
    if (error) inflater.destroy(cutShort(error));
  });
  try {
    yield* incoming.pipe(inflater) as AsyncIterable<Buffer>;
  } catch (cause) {
    if (cause instanceof HttpError) throw cause;
    // An empty body is no valid gzip, but clients that compress everything send one.
    if (!incoming.readableDidRead) return;
    throw new HttpError(400, `The body is not valid ${encoding}: ${messageOf(cause)}.`, { cause });
  } finally {
    stopWatching();
    incoming.unpipe(inflater);
  }
}

function createInflater(encoding: string): Transform {
  const factory = INFLATERS.get(encoding);
  if (factory) return process.getBuiltinModule('node:zlib')[factory]();
  throw new HttpError(415, `The Content-Encoding ${JSON.stringify(encoding)} is not supported.`, {
    headers: { 'Accept-Encoding': 'gzip, deflate, br' },
  });
}
