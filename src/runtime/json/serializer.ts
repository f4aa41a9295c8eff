import { AsciiText, type Content } from '../http/outgoing/content.js';
import { HAS_FAST_STRINGIFY } from './engine.js';
import { JsonOutput, type JsonWriter } from './json-output.js';
import { pool } from './pool.js';
import { errorOfWhole, withoutJson } from './stringify.js';

/** Node sends a string in one write with the head, which up to this size saves more than the string costs. */
export const MAX_TEXT_SIZE = 4096;

/** A writer that toiled over more than this share of its output was no faster than `JSON.stringify`. */
const MAX_TOIL = 0.3;
const MAX_REST = 1024;

/** A handler's writer, with what has been learnt of the values that it gets. */
export class Serializer {
  /** Of the last value, however it was encoded. */
  lastSize = 0;
  /** How many values are still to be left to `JSON.stringify`. */
  #rest = 0;
  #nextRest = 1;

  constructor(private readonly write: JsonWriter) {}

  /** Whether to use the writer for the next value. The more often it has lost in a row, the longer it rests. */
  takesTurn(): boolean {
    if (this.#rest === 0) return true;
    this.#rest--;
    return false;
  }

  encode(value: unknown): Content {
    const out = new JsonOutput(Math.max(this.lastSize, pool.settings.default_capacity));
    try {
      out.size = this.write(out, 0, value, '');
      this.#learn(out);
      if (out.size === 0) return withoutJson(value);
      if (out.size > MAX_TEXT_SIZE || !out.isAscii) return out.toBytes();
      return new AsciiText(out.bytes.latin1Slice(0, out.size));
    } catch (error) {
      throw errorOfWhole(error, value);
    } finally {
      out.release();
    }
  }

  #learn({ size, toil, hasDates }: JsonOutput): void {
    const hasLost = toil > size * MAX_TOIL || (HAS_FAST_STRINGIFY && !hasDates);
    this.lastSize = size;
    this.#rest = hasLost ? this.#nextRest : 0;
    this.#nextRest = hasLost ? Math.min(this.#nextRest * 4, MAX_REST) : 1;
  }
}
