import { isUtf8 } from 'node:buffer';
import type { TextDecoder as Decoder } from 'node:util';
import { HttpError } from '../http-error.js';

/** Turns bytes into text. */
export type Decode = (bytes: Buffer) => string;

/** Keeps a byte-order mark, and gives U+FFFD for bytes that are not UTF-8. */
export const decodeUtf8: Decode = (bytes) => bytes.toString();

/** The encoding that a byte-order mark announces. */
export function encodingByMark(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf) return 'utf-8';
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  return undefined;
}

/** The standard name of a charset. An unknown one is refused with 415. */
export function encodingOf(charset: string | undefined): string {
  if (charset === undefined || /^utf-?8$/i.test(charset)) return 'utf-8';
  return createDecoder(/^latin-1$/i.test(charset) ? 'latin1' : charset).encoding;
}

/** Decodes many pieces of text in one encoding. */
export function decoderFor(encoding: string): Decode {
  if (encoding === 'utf-8') return decodeUtf8;
  const decoder = createDecoder(encoding);
  // Outside streaming mode, Node 20 reads windows-1252 as ISO 8859-1 and loses € and the curly quotes.
  return (bytes) => decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** Decodes a whole text. Its byte-order mark counts for more than the declared charset, and is dropped. */
export function decodeText(bytes: Buffer, charset: string | undefined): string {
  const declared = encodingOf(charset);
  const marked = encodingByMark(bytes);
  if (marked === 'utf-8') return bytes.toString('utf8', 3);
  // Plain "utf-16" names no byte order. Text that starts with an ASCII character shows it.
  const bigEndian = declared === 'utf-16le' && bytes[0] === 0 && charset?.toLowerCase() === 'utf-16';
  return decoderFor(marked ?? (bigEndian ? 'utf-16be' : declared))(bytes);
}

/** Whether `decodeText` had to replace bytes because they were not the UTF-8 that they claimed to be. */
export function isDamagedUtf8(text: string, bytes: Buffer, charset: string | undefined): boolean {
  return (
    text.includes('\uFFFD') && (encodingByMark(bytes) ?? encodingOf(charset)) === 'utf-8' && !isUtf8(bytes)
  );
}

function createDecoder(charset: string): Decoder {
  try {
    return new TextDecoder(charset);
  } catch (cause) {
    throw new HttpError(415, `The charset ${JSON.stringify(charset)} is not supported. Send UTF-8.`, {
      cause,
    });
  }
}
