import type { HeaderMap } from '../outgoing/header-map.js';
import type { Response } from '../response.js';
import { type Chunk, producerOf } from './producer.js';
import { StreamBody } from './stream-body.js';

/** Headers about the connection that a response came over. */
const HOP_BY_HOP = /^(connection|keep-alive|proxy-.*|te|trailer|transfer-encoding|upgrade)$/;

/** The codings that `fetch` undoes, while leaving their header in place. */
const DECODED_BY_FETCH = /^((x-)?gzip|deflate|br|[\s,])+$/i;

/** Goes by the tag, because touching the global `Response` would load Node's whole fetch client. */
export function isFetchResponse(value: object): value is globalThis.Response {
  return (value as { [Symbol.toStringTag]?: unknown })[Symbol.toStringTag] === 'Response';
}

/** Gives `res` the status, headers and body of a fetch `Response`. */
export function adoptFetchResponse(source: globalThis.Response, res: Response): Response {
  if (source.type === 'error')
    throw new TypeError('A handler returned Response.error(), which cannot be sent.');
  if (source.bodyUsed) throw new TypeError('The body of the returned fetch Response has already been read.');
  const encoding = source.headers.get('content-encoding');
  const isEncoded = encoding !== null && !(source.url !== '' && DECODED_BY_FETCH.test(encoding));
  const body =
    source.body &&
    new StreamBody(
      { ...producerOf(source.body), inspect: dropFalseEncoding },
      isEncoded ? { 'content-encoding': encoding } : {},
    );

  res
    .removeHeader('content-type')
    .holdBody(body ?? undefined, source.headers.get('content-type') ?? undefined);
  res.status(source.status, source.statusText);
  for (const [name, value] of source.headers) {
    // A stated length may be that of the body before it was decoded. Only with no body (HEAD) is it of use.
    const isStale = name === 'content-length' && (body !== null || encoding !== null);
    if (isStale || name === 'content-type' || name === 'content-encoding' || HOP_BY_HOP.test(name)) continue;
    res.ownHeaders().merge(name, [value]);
  }
  return res;
}

/** `new Response(fetched.body, fetched)` claims a coding that its bytes have lost, and only they can tell. */
function dropFalseEncoding(firstChunk: Chunk, headers: HeaderMap): void {
  const encoding = headers.get('content-encoding')?.join().toLowerCase();
  if (encoding !== undefined && !mayStart(encoding, firstChunk)) headers.delete('content-encoding');
}

function mayStart(encoding: string, chunk: Chunk): boolean {
  const zlib = process.getBuiltinModule('node:zlib');
  const { Z_SYNC_FLUSH, BROTLI_OPERATION_FLUSH } = zlib.constants;
  const maxOutputLength = 1024;
  try {
    if (encoding === 'br') {
      zlib.brotliDecompressSync(chunk, { finishFlush: BROTLI_OPERATION_FLUSH, maxOutputLength });
    } else if (/^((x-)?gzip|deflate)$/.test(encoding)) {
      zlib.unzipSync(chunk, { finishFlush: Z_SYNC_FLUSH, maxOutputLength });
    }
    return true;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE';
  }
}
