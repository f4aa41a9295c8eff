import { messageOf } from '../../setup-error.js';
import { HttpError } from '../http-error.js';
import type { HttpSettings } from '../settings.js';
import { decodeText, isDamagedUtf8 } from './charset.js';
import { overLimit } from './refusals.js';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPEN_BRACKET = 0x5b;
const CLOSE_BRACKET = 0x5d;
const OPEN_BRACE = 0x7b;
const CLOSE_BRACE = 0x7d;

/** Parses a JSON body, or refuses it with the cause. One that is blank gives `undefined`. */
export function parseJson(bytes: Buffer, charset: string | undefined, settings: HttpSettings): unknown {
  const text = decodeText(bytes, charset);
  if (isDamagedUtf8(text, bytes, charset)) {
    throw new HttpError(400, 'The JSON body is not UTF-8. Send UTF-8, or name its charset in Content-Type.');
  }
  if (mayNestDeeper(text, settings.maxJsonDepth) && nestsDeeper(text, settings.maxJsonDepth)) {
    throw overLimit('maxJsonDepth', settings);
  }
  try {
    return JSON.parse(text);
  } catch (cause) {
    if (text.trim() === '') return undefined;
    throw new HttpError(400, `The JSON body is malformed: ${messageOf(cause)}`, { cause });
  }
}

/** Most bodies have fewer brackets than the limit, which the engine counts far faster than a loop can. */
function mayNestDeeper(text: string, limit: number): boolean {
  if (text.length <= limit) return false;
  let count = 0;
  for (const bracket of '[{') {
    for (let at = text.indexOf(bracket); at !== -1; at = text.indexOf(bracket, at + 1)) {
      if (++count > limit) return true;
    }
  }
  return false;
}

function nestsDeeper(text: string, limit: number): boolean {
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(index);
    if (code === QUOTE) index = endOfString(text, index);
    else if (code === CLOSE_BRACKET || code === CLOSE_BRACE) depth--;
    else if ((code === OPEN_BRACKET || code === OPEN_BRACE) && ++depth > limit) return true;
  }
  return false;
}

function endOfString(text: string, opening: number): number {
  let index = opening + 1;
  while (index < text.length && text.charCodeAt(index) !== QUOTE) {
    index += text.charCodeAt(index) === BACKSLASH ? 2 : 1;
  }
  return index;
}
