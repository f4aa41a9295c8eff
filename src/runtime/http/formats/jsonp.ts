import { HttpError } from '../http-error.js';

const IDENTIFIER_PATH = /^[A-Za-z_$][\w$]*(\.[A-Za-z_$][\w$]*)*$/;
const MAX_NAME_LENGTH = 256;

/** A script that calls a function with data. The name usually comes from the query, so it is not trusted. */
export function encodeJsonp(functionName: unknown, data: unknown): string {
  if (
    typeof functionName !== 'string' ||
    functionName.length > MAX_NAME_LENGTH ||
    !IDENTIFIER_PATH.test(functionName)
  ) {
    throw new HttpError(400, 'The JSONP callback must be the name of a function, such as app.onData.');
  }
  const json = JSON.stringify(data ?? null).replace(/[<\u2028\u2029]/g, unicodeEscape);
  // The comment keeps the client from choosing the first bytes, by which some programs guess a file's type.
  return `/**/${functionName}(${json});`;
}

function unicodeEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
