import type { Readable } from 'node:stream';
import { lazyLibrary } from '../../lazy-library.js';
import { malformedMultipart } from '../body/refusals.js';

const busboy = lazyLibrary<typeof import('@fastify/busboy')>('@fastify/busboy');

/** The longest boundary that the parser's search takes. The standard allows 70 characters. */
const LONGEST_BOUNDARY = 250;

/** The headers of a part, by lower-case name. Each character is one byte. */
export type PartHeaders = Partial<Record<string, string[]>>;

interface Part {
  readonly stream: Readable;
  headers?: PartHeaders;
  announced?: boolean;
}

/**
 * Splits a multipart body: gives each part's headers, then its bytes. This uses busboy's splitter rather than
 * its form reader, which hides a part's charset and silently skips parts that it can't read.
 */
export async function* splitParts(
  chunks: AsyncIterable<Buffer>,
  boundary: string | undefined,
): AsyncGenerator<PartHeaders | Buffer> {
  if (!boundary) throw malformedMultipart('its Content-Type names no boundary');
  if (boundary.length > LONGEST_BOUNDARY) throw malformedMultipart('its boundary is too long');

  // The splitter never has to wait: its parts are emptied before it gets the next chunk.
  const options = { boundary, partHwm: Number.MAX_SAFE_INTEGER };
  const splitter = new (busboy().Dicer)(options);
  const parts: Part[] = [];
  splitter.on('part', (stream) => {
    const part: Part = { stream };
    stream.on('header', (headers) => (part.headers = headers)).on('error', () => {});
    parts.push(part);
  });
  const isComplete = new Promise<boolean>((resolve) => {
    splitter.on('finish', () => resolve(true)).on('error', () => resolve(false));
  });

  let isEmpty = true;
  for await (const chunk of chunks) {
    isEmpty = false;
    if (splitter.writable) splitter.write(chunk);
    yield* takeFrom(parts);
  }
  if (isEmpty) return;
  splitter.end();
  if (!(await isComplete)) throw malformedMultipart('it ends before its closing boundary');
  if (parts.some((part) => !part.headers)) throw malformedMultipart('the headers of a part never end');
}

/** Empties the parts, and forgets all but the last, which the next chunk may continue. */
function* takeFrom(parts: Part[]): Generator<PartHeaders | Buffer> {
  for (const part of parts) {
    if (!part.headers) {
      if (part === parts.at(-1)) break;
      throw malformedMultipart('the headers of a part never end');
    }
    if (!part.announced) yield part.headers;
    part.announced = true;
    let bytes: Buffer | null;
    while ((bytes = part.stream.read() as Buffer | null)) yield bytes;
  }
  parts.splice(0, parts.length - 1);
}
