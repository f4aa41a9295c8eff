import { AsciiText } from '../http/outgoing/content.js';
import { isPlainCharacter } from './characters.js';
import { HAS_FAST_STRINGIFY } from './engine.js';
import type { Members } from './records.js';
import { errorOfWhole, stringifyPart } from './stringify.js';

const MAX_SCANNED_LENGTH = 64;
const MAX_REMEMBERED = 256;

/**
 * Names that have been seen to hold objects, which one call of `JSON.stringify` does better than several.
 * Looking at the members themselves would call their getters twice.
 */
const nestingNames = new Set<string>();

/** Whether a value is a plain object that `joinObject` is likely to be quick with. */
export function isJoinable(value: unknown): value is Members {
  if (HAS_FAST_STRINGIFY) return false;
  if (typeof value !== 'object' || value?.constructor !== Object || Array.isArray(value)) return false;
  for (const name in value) if (nestingNames.has(name)) return false;
  return (value as Members).toJSON === undefined;
}

/** The JSON of an object with few members. For those, entering `JSON.stringify` costs more than the work. */
export function joinObject(value: Members): string | AsciiText {
  let json = '';
  let isAscii = true;
  for (const name in value) {
    if (!Object.prototype.hasOwnProperty.call(value, name)) continue;
    const member = value[name];
    const simple = isPlainText(name) ? simpleJson(member) : undefined;
    if (simple !== undefined) {
      json += `${json === '' ? '{"' : ',"'}${name}":${simple}`;
    } else if (member !== undefined) {
      json += otherMember(value, name, member, json === '' ? '{' : ',');
      isAscii = false;
    }
  }
  json += json === '' ? '{}' : '}';
  return isAscii ? new AsciiText(json) : json;
}

function simpleJson(value: unknown): string | undefined {
  if (typeof value === 'string') return isPlainText(value) ? `"${value}"` : undefined;
  if (typeof value === 'number') return Number.isFinite(value) ? `${value}` : 'null';
  if (typeof value === 'boolean') return value ? 'true' : 'false';
  return value === null ? 'null' : undefined;
}

function otherMember(owner: Members, name: string, member: unknown, separator: string): string {
  if (nestingNames.size === MAX_REMEMBERED) nestingNames.clear();
  if (typeof member === 'object' && name.length <= MAX_SCANNED_LENGTH) nestingNames.add(name);
  try {
    const json = stringifyPart(member, name);
    if (json === undefined) return '';
    return `${separator}${simpleJson(name) ?? JSON.stringify(name)}:${json}`;
  } catch (error) {
    throw errorOfWhole(error, owner);
  }
}

function isPlainText(text: string): boolean {
  if (text.length > MAX_SCANNED_LENGTH) return false;
  for (let index = 0; index < text.length; index++) {
    if (!isPlainCharacter(text.charCodeAt(index))) return false;
  }
  return true;
}
