import type { ResponseContent } from '../response-content.js';

/** The body of a response, in the manner of a PSR-7 stream. */
export class ResponseBody {
  /** @internal */
  constructor(private readonly res: ResponseContent) {}

  /** Adds to the end of the body, and returns the number of bytes added. */
  write(chunk: string | Uint8Array): number {
    this.res.write(chunk);
    return Buffer.byteLength(chunk);
  }

  /** The body as text; empty where `getContent()` has none to give. */
  getContents(): string {
    return this.res.getContent() ?? '';
  }

  /** The size in bytes; `undefined` for a file or a stream. */
  getSize(): number | undefined {
    return this.res.getBytes()?.length;
  }

  /** The same as `getContents()`. */
  toString(): string {
    return this.getContents();
  }
}
