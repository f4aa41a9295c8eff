import { ByteSink } from './byte-sink.js';
import { CHARACTER_ROOM, putCharacters } from './characters.js';
import { DATE_ROOM, ordinaryTime, putDate } from './dates.js';
import { putNumber } from './digits.js';
import { MAX_LOOPED_LENGTH } from './engine.js';
import { stringifyPart, type JsonKey } from './stringify.js';

/** Generated from a type. It writes any value correctly, and one of that type quickly. */
export type JsonWriter = (out: JsonOutput, at: number, value: unknown, key: JsonKey) => number;

const QUOTE = 0x22;
const COMMA = 0x2c;
const BACKSLASH = 0x5c;
const COLON = 0x3a;
/** In ASCII, each closing bracket comes two after its opening one. */
const TO_CLOSING = 2;

/** Up to eight characters as a double, which is the widest thing that can be stored at once. */
const packed = (text: string): number => Buffer.from(text.padEnd(8)).readDoubleLE();
const TRUE = packed('true');
const FALSE = packed('false');
const NULL = packed('null');

/** Past this depth a value may be a cycle, which is for `JSON.stringify` to find. */
const MAX_DEPTH = 32;
/** Room that is made beyond what is asked: for a number, every closing bracket, and a name of 64 bytes. */
const SLACK = 160;
/** What a call of native code costs, counted in the bytes that a writer gains as much on. */
const CALL_COST = 64;

/**
 * What generated writers write to. Methods take the position to write at, and return the one after. Each method
 * for a value takes any value, and leaves to `JSON.stringify` one that is not of its kind. Every member and
 * item starts with a comma, and the first of these becomes the bracket.
 */
export class JsonOutput extends ByteSink {
  /** How much of the output a writer is no good at, in bytes. */
  toil = 0;
  /** False once a byte may be outside ASCII. */
  isAscii = true;
  hasDates = false;
  private depth = 0;

  /** Starts an object or a list, unless it lies too deep. */
  open(at: number): boolean {
    if (this.depth === MAX_DEPTH) return false;
    this.depth++;
    this.makeRoom(at, 0);
    return true;
  }

  /** Ends what was opened at `start` with `bracket`, the code of `{` or `[`. */
  close(start: number, at: number, bracket: number): number {
    const { view } = this;
    const end = at === start ? at + 1 : at;
    view.setUint8(start, bracket);
    view.setUint8(end, bracket + TO_CLOSING);
    this.depth--;
    return end + 1;
  }

  /** Starts an item of a list. */
  item(at: number): number {
    this.view.setUint8(at, COMMA);
    return at + 1;
  }

  /** Starts a member whose name the compiler did not know. */
  name(at: number, name: string): number {
    const end = this.string(this.item(at), name, name);
    this.view.setUint8(end, COLON);
    return end + 1;
  }

  /** Takes four characters at a time. It is one function because V8 would not inline its parts. */
  string(at: number, value: unknown, key: JsonKey): number {
    if (typeof value !== 'string') return this.value(at, value, key);
    const { length } = value;
    if (length > MAX_LOOPED_LENGTH) return this.leave(at, value, key);
    this.makeRoom(at, length);
    const { view } = this;
    const first = at + 1;
    view.setUint8(at, QUOTE);
    let index = 0;
    for (; index + 3 < length; index += 4) {
      const a = value.charCodeAt(index);
      const b = value.charCodeAt(index + 1);
      const c = value.charCodeAt(index + 2);
      const d = value.charCodeAt(index + 3);
      const word = a | (b << 8) | (c << 16) | (d << 24);
      // Subtracting sets the top bit of a byte that is below a space, a quote or a backslash.
      const marks =
        (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
      if ((((a | b | c | d) >> 7) | (marks & 0x80808080)) !== 0)
        return this.finishString(first, value, index);
      view.setInt32(first + index, word, true);
    }
    for (; index < length; index++) {
      const code = value.charCodeAt(index);
      if (code < 0x20 || code > 0x7f || code === QUOTE || code === BACKSLASH)
        return this.finishString(first, value, index);
      view.setUint8(first + index, code);
    }
    view.setUint8(first + length, QUOTE);
    return first + length + 1;
  }

  number(at: number, value: unknown, key: JsonKey): number {
    if (typeof value !== 'number') return this.value(at, value, key);
    this.makeRoom(at, 0);
    return putNumber(this.view, at, value);
  }

  boolean(at: number, value: unknown, key: JsonKey): number {
    if (typeof value !== 'boolean') return this.value(at, value, key);
    this.makeRoom(at, 0);
    this.view.setFloat64(at, value ? TRUE : FALSE, true);
    return at + (value ? 4 : 5);
  }

  /** Writes a value of any kind. */
  value(at: number, value: unknown, key: JsonKey): number {
    if (value === null) return this.null(at);
    if (typeof value === 'string') return this.string(at, value, key);
    if (typeof value === 'number') return this.number(at, value, key);
    if (typeof value === 'boolean') return this.boolean(at, value, key);
    const time = ordinaryTime(value);
    if (time === undefined) return this.leave(at, value, key);
    this.hasDates = true;
    this.makeRoom(at, DATE_ROOM);
    return putDate(this.view, at, time);
  }

  private null(at: number): number {
    this.makeRoom(at, 0);
    this.view.setFloat64(at, NULL, true);
    return at + 4;
  }

  /** Goes on with a string from the first of its characters that may need more than one byte. */
  private finishString(first: number, value: string, index: number): number {
    const at = first + index;
    this.makeRoom(at, (value.length - index) * CHARACTER_ROOM);
    const end = putCharacters(this.view, at, value, index);
    this.view.setUint8(end, QUOTE);
    this.toil += end - at;
    this.isAscii = false;
    return end + 1;
  }

  /** Leaves a value to `JSON.stringify`. */
  private leave(at: number, value: unknown, key: JsonKey): number {
    const json = stringifyPart(value, key);
    if (json === undefined) return this.omit(at, key);
    this.size = at;
    const count = this.text(json);
    this.makeRoom(at + count, 0);
    this.toil += count + CALL_COST;
    if (count !== json.length) this.isAscii = false;
    return at + count;
  }

  /** An item that has no JSON is null, and a member that has none loses the name that was written for it. */
  private omit(at: number, key: JsonKey): number {
    if (typeof key === 'number') return this.null(at);
    return this.depth === 0 ? at : at - Buffer.byteLength(`,${JSON.stringify(key)}:`);
  }

  private makeRoom(at: number, count: number): void {
    if (at + count + SLACK > this.capacity) this.grow(at, at + count + SLACK);
  }
}
