import { ByteSink } from './byte-sink.js';
import { checkCount, MAX_BYTES } from './pool-settings.js';
import { pool } from './pool.js';
import { stringify } from './stringify.js';

/** How JSON is laid out. */
export interface JsonLayout {
  /** Indents by two spaces. */
  readonly pretty?: boolean;
}

/**
 * Text that is built up in pooled memory. It grows as needed, and is of no more use once it is returned.
 *
 * @example
 * const buffer = JsonBufferPool.getBuffer();
 * try {
 *   return buffer.append('{"post":').appendJson(post).append('}').finalize();
 * } finally {
 *   JsonBufferPool.returnBuffer(buffer);
 * }
 */
export class JsonBuffer {
  // The memory is lent again, but never this object, so a stale reference cannot reach the next borrower.
  #sink: ByteSink | undefined;

  /** Borrows memory from the pool, as `JsonBufferPool.getBuffer` does. */
  constructor(capacity: number = pool.settings.default_capacity) {
    this.#sink = new ByteSink(checkCount('The capacity of a JsonBuffer', capacity, MAX_BYTES));
  }

  /** Adds text as it is. */
  append(text: string): this {
    if (typeof text !== 'string') {
      throw new TypeError(`append() takes a string, not ${typeof text}. Use appendJson() for data.`);
    }
    this.#open().text(text);
    return this;
  }

  /** Adds the JSON of a value. If it has none, this throws and adds nothing. */
  appendJson(value: unknown, { pretty }: JsonLayout = {}): this {
    return this.append(stringify(value, pretty ? 2 : undefined));
  }

  /** All that was added since the last `reset`. Later changes to the buffer do not touch the result. */
  finalize(): string {
    return this.#open().toString();
  }

  /** Empties the buffer, and keeps its capacity. */
  reset(): this {
    this.#open().size = 0;
    return this;
  }

  /** The number of bytes in the buffer. */
  getSize(): number {
    return this.#open().size;
  }

  /** The number of bytes that it can hold before it has to grow. */
  getCapacity(): number {
    return this.#open().capacity;
  }

  /** @internal */
  giveBack(): void {
    if (!this.#sink) throw new Error('This JsonBuffer has already been returned to the pool.');
    this.#sink.release();
    this.#sink = undefined;
  }

  #open(): ByteSink {
    if (this.#sink) return this.#sink;
    throw new Error('This JsonBuffer was used after it had been returned to the pool. Get a new one.');
  }
}
