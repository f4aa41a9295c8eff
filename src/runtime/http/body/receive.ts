import type { Exchange } from '../exchange.js';
import { readMultipart } from '../uploads/multipart.js';
import { readChunks } from './chunks.js';
import { Content, NO_BYTES } from './content.js';
import { closeAfterResponse, discardUnread } from './discard.js';
import { mayPark, park } from './parking.js';
import { cutShort } from './refusals.js';

const RESOLVED = Promise.resolve();

interface Receiver {
  readonly exchange: Exchange;
}

/** Receives any body but a multipart one. Gives no promise when there is nothing to wait for. */
export function receiveBody({ exchange }: Receiver): Promise<void> | undefined {
  const { incoming, host } = exchange;
  const { headers } = incoming;
  const length = headers['content-length'];
  if (length === undefined ? headers['transfer-encoding'] === undefined : length === '0') {
    if (mayPark(exchange)) park(exchange, 0);
    return undefined;
  }
  if (incoming.readableEnded) {
    return Promise.reject(
      new Error('The body was read before Helix got the request. Remove the body parser.'),
    );
  }

  const content = (exchange.content = new Content(headers['content-type'] ?? '', host.settings));
  if (content.kind === 'multipart') {
    discardUnread(exchange);
    return undefined;
  }
  const isPlain = headers['content-encoding'] === undefined && !incoming.destroyed;
  const size = Number(length);
  if (!(isPlain && size <= host.settings.bodyLimit)) return receiveCounted(exchange, content);
  // Node hands over what came with the head before it runs any promise.
  return mayPark(exchange)
    ? RESOLVED.then(() => takeArrived(exchange, content, size))
    : receiveAnnounced(exchange, content);
}

/** Receives a multipart body, once however often it is asked for. */
export function receiveMultipart({ exchange }: Receiver): Promise<void> | undefined {
  const { content } = exchange;
  if (content?.kind !== 'multipart' || content.parsed) return undefined;
  return (content.reading ??= readMultipart(exchange, content.type).then(
    (parsed) => void (content.parsed = parsed),
    (error: unknown) => {
      closeAfterResponse(exchange);
      throw error;
    },
  ));
}

/** The common case: a small body comes in one piece with its head. */
function takeArrived(exchange: Exchange, content: Content, size: number): Promise<void> | undefined {
  const { incoming } = exchange;
  if (incoming.destroyed) return receiveCounted(exchange, content);
  if (incoming.readableLength !== size) return receiveAnnounced(exchange, content);
  content.bytes = park(exchange, size) ?? NO_BYTES;
  return undefined;
}

/** Nothing is counted: Node holds the client to a length that is known to be within the limit. */
function receiveAnnounced({ incoming }: Exchange, content: Content): Promise<void> {
  return new Promise((resolve, reject) => {
    let chunks: Buffer[] | undefined;
    incoming.on('data', (chunk: Buffer) => {
      if (content.bytes.length === 0) content.bytes = chunk;
      else (chunks ??= [content.bytes]).push(chunk);
    });
    incoming.on('end', () => {
      if (chunks) content.bytes = Buffer.concat(chunks);
      resolve();
    });
    incoming.on('error', (error) => reject(cutShort(error)));
  });
}

async function receiveCounted(exchange: Exchange, content: Content): Promise<void> {
  try {
    const chunks: Buffer[] = [];
    for await (const chunk of readChunks(exchange, 'bodyLimit')) chunks.push(chunk);
    content.bytes = Buffer.concat(chunks);
  } catch (error) {
    closeAfterResponse(exchange);
    throw error;
  } finally {
    discardUnread(exchange);
  }
}
