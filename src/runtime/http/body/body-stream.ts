import { Readable } from 'node:stream';

/** Where a `BodyStream` gets its bytes. */
export interface ByteSource {
  readonly size: number;
  chunks(): Iterable<Buffer> | AsyncIterable<Buffer>;
  text(): string;
}

/**
 * A request's body or an uploaded file, as a Node stream that can also give its whole text.
 *
 * @example
 * const text = req.getBody().getContents();
 * await pipeline(file.getStream(), createWriteStream('copy.bin'));
 */
export interface BodyStream extends Readable {
  /** The whole content as text, however much of the stream has been read. */
  getContents(): string;
  /** The size in bytes. */
  getSize(): number;
  /** The same as `getContents`. */
  toString(): string;
}

/** Nothing is opened until the stream is read, so one that is only asked for its text holds no file open. */
export function createBodyStream(source: ByteSource): BodyStream {
  async function* read(): AsyncGenerator<Buffer> {
    yield* source.chunks();
  }
  return Object.assign(Readable.from(read(), { objectMode: false }), {
    getContents: () => source.text(),
    getSize: () => source.size,
    toString: () => source.text(),
  });
}
