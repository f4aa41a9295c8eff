// How a body that is whole in memory is held. Everything else treats it as opaque.
import { isUtf8 } from 'node:buffer';
import { ServerResponse } from 'node:http';

/** Text that is known to be ASCII, so that it needs neither measuring nor encoding. */
export class AsciiText {
  constructor(readonly text: string) {}
}

/** A body whose bytes are all known. Copies of a response share it, so it never changes. */
export type Content = string | Uint8Array | AsciiText;

/** Whether a value is text or bytes. */
export function isContent(value: unknown): value is string | Uint8Array {
  return typeof value === 'string' || value instanceof Uint8Array;
}

/** Passes text and bytes through, and refuses the rest in the name of `caller`. */
export function checkContent(value: unknown, caller: string): string | Uint8Array {
  if (isContent(value)) return value;
  throw new TypeError(`${caller} takes a string or bytes, not ${value === null ? 'null' : typeof value}.`);
}

/** The size in bytes. */
export function contentLength(content: Content): number {
  if (content instanceof AsciiText) return content.text.length;
  return typeof content === 'string' ? Buffer.byteLength(content) : content.byteLength;
}

/** The exact bytes. */
export function contentBytes(content: Content): Buffer {
  if (content instanceof AsciiText) return Buffer.from(content.text, 'latin1');
  return typeof content === 'string'
    ? Buffer.from(content)
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

/** The text, unless decoding would lose bytes. */
export function contentText(content: Content): string | undefined {
  if (typeof content === 'string') return content;
  if (content instanceof AsciiText) return content.text;
  return isUtf8(content) ? contentBytes(content).toString() : undefined;
}

/** One content followed by another. */
export function joinContent(first: Content, second: Content): string | Uint8Array {
  return typeof first === 'string' && typeof second === 'string'
    ? first + second
    : Buffer.concat([contentBytes(first), contentBytes(second)]);
}

/**
 * Ends a response whose head has been written. Given the body, `end` adds an empty chunk, and the two take Node's
 * slower, vectored way to the socket. Middleware that has wrapped `end` still gets the body there.
 */
export function endWithContent(outgoing: ServerResponse, content: Content): void {
  const isAscii = content instanceof AsciiText;
  const chunk = isAscii ? content.text : content;
  const encoding = isAscii ? 'latin1' : 'utf8';
  if (outgoing.end !== ServerResponse.prototype.end) return void outgoing.end(chunk, encoding);
  outgoing.cork();
  outgoing.write(chunk, encoding);
  outgoing.uncork();
  outgoing.end();
}
