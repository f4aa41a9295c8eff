import { decodeUtf8, type Decode } from '../body/charset.js';
import type { Fields } from './dot-path.js';
import { FieldTree, type FieldLimits } from './field-tree.js';

const NEEDS_DECODING = /[%+\x80-\xff]/;
const PERCENT = 0x25;
const PLUS = 0x2b;
const SPACE = 0x20;

/** Parses a query or a urlencoded form. Each character of `text` is one byte, as Node gives a request's URL. */
export function parseUrlencoded(text: string, limits: FieldLimits, decode: Decode = decodeUtf8): Fields {
  const tree = new FieldTree(limits);
  let start = 0;
  while (start < text.length) {
    const ampersand = text.indexOf('&', start);
    const end = ampersand === -1 ? text.length : ampersand;
    if (end > start) {
      const pair = text.slice(start, end);
      const equals = pair.indexOf('=');
      if (equals === -1) tree.add(unescape(pair, decode), '');
      else tree.add(unescape(pair.slice(0, equals), decode), unescape(pair.slice(equals + 1), decode));
    }
    start = end + 1;
  }
  return tree.build();
}

/** Unlike `decodeURIComponent`, this takes any charset and leaves a stray `%` as it is. */
function unescape(text: string, decode: Decode): string {
  if (!NEEDS_DECODING.test(text)) return text;
  const bytes = Buffer.allocUnsafe(text.length);
  let length = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    const escaped = code === PERCENT ? hexDigit(text, index + 1) * 16 + hexDigit(text, index + 2) : NaN;
    if (escaped >= 0) {
      bytes[length++] = escaped;
      index += 2;
    } else {
      bytes[length++] = code === PLUS ? SPACE : code;
    }
  }
  return decode(bytes.subarray(0, length));
}

function hexDigit(text: string, index: number): number {
  const code = text.charCodeAt(index);
  if (code >= 0x30 && code <= 0x39) return code - 0x30;
  const lower = code | 0x20;
  return lower >= 0x61 && lower <= 0x66 ? lower - 0x57 : NaN;
}
