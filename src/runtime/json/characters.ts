// Each function writes at `at`, where the caller has made room, and returns the position after its last byte.
import { putAscii } from './digits.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/** The most bytes that one UTF-16 unit takes: `\u001f`. */
export const CHARACTER_ROOM = 6;

/** Whether JSON has a character as one byte, and as it is. */
export function isPlainCharacter(code: number): boolean {
  return code >= 0x20 && code < 0x80 && code !== QUOTE && code !== BACKSLASH;
}

/** Writes the characters of `text` from `from` on, as UTF-8 with JSON's escapes. */
export function putCharacters(view: DataView, start: number, text: string, from: number): number {
  let at = start;
  for (let index = from; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (isPlainCharacter(code)) {
      view.setUint8(at++, code);
    } else if (code < 0x80) {
      at = putEscape(view, at, code);
    } else if (code < 0x800) {
      view.setUint8(at++, 0xc0 | (code >> 6));
      view.setUint8(at++, 0x80 | (code & 0x3f));
    } else if (code < 0xd800 || code > 0xdfff) {
      view.setUint8(at++, 0xe0 | (code >> 12));
      view.setUint8(at++, 0x80 | ((code >> 6) & 0x3f));
      view.setUint8(at++, 0x80 | (code & 0x3f));
    } else {
      const point = text.codePointAt(index)!;
      at = point === code ? putEscape(view, at, code) : putAstral(view, at, point);
      if (point !== code) index++;
    }
  }
  return at;
}

function putAstral(view: DataView, at: number, point: number): number {
  view.setUint8(at, 0xf0 | (point >> 18));
  view.setUint8(at + 1, 0x80 | ((point >> 12) & 0x3f));
  view.setUint8(at + 2, 0x80 | ((point >> 6) & 0x3f));
  view.setUint8(at + 3, 0x80 | (point & 0x3f));
  return at + 4;
}

/** By character, each made when it is first met. There are 34, and 2,048 lone surrogates. */
const escapes = new Map<number, string>();

function putEscape(view: DataView, at: number, code: number): number {
  let escape = escapes.get(code);
  if (escape === undefined)
    escapes.set(code, (escape = JSON.stringify(String.fromCharCode(code)).slice(1, -1)));
  return putAscii(view, at, escape);
}
