// How a body that is whole in memory is held. Everything else treats it as opaque.
import { isUtf8 } from 'node:buffer';
import type { ServerResponse } from 'node:http';

/** A body whose bytes are all known. Copies of a response share it, so it never changes. */
export type Content = string | Uint8Array;

/** Whether a value is text or bytes. */
export function isContent(value: unknown): value is Content {
  return typeof value === 'string' || value instanceof Uint8Array;
}

/** Passes text and bytes through, and refuses the rest in the name of `caller`. */
export function checkContent(value: unknown, caller: string): Content {
  if (isContent(value)) return value;
  throw new TypeError(`${caller} takes a string or bytes, not ${value === null ? 'null' : typeof value}.`);
}

/** The size in bytes. */
export function contentLength(content: Content): number {
  return typeof content === 'string' ? Buffer.byteLength(content) : content.byteLength;
}

/** The exact bytes. */
export function contentBytes(content: Content): Buffer {
  return typeof content === 'string'
    ? Buffer.from(content)
    : Buffer.from(content.buffer, content.byteOffset, content.byteLength);
}

/** The text, unless decoding would lose bytes. */
export function contentText(content: Content): string | undefined {
  if (typeof content === 'string') return content;
  return isUtf8(content) ? contentBytes(content).toString() : undefined;
}

/** One content followed by another. */
export function joinContent(first: Content, second: Content): Content {
  return typeof first === 'string' && typeof second === 'string'
    ? first + second
    : Buffer.concat([contentBytes(first), contentBytes(second)]);
}

/** Ends a response whose head has been written. */
export function endWithContent(outgoing: ServerResponse, content: Content): void {
  outgoing.end(content);
}
