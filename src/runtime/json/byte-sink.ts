import { copyOut } from './copy-out.js';
import { pool, type Block, type Bytes } from './pool.js';

/** Up to here, making room for the worst case is cheaper than counting a text's bytes. */
const MAX_UNCOUNTED_LENGTH = 2 ** 19;

/** Enough bytes for a text in UTF-8. */
export function roomFor(text: string): number {
  return text.length > MAX_UNCOUNTED_LENGTH ? Buffer.byteLength(text) : text.length * 3;
}

/** Bytes that are being gathered in memory of the pool. Nothing that it hands out refers to that memory. */
export class ByteSink {
  // Declared, not defined, so that V8 never sees them hold `undefined` and can trust their types.
  declare bytes: Bytes;
  declare view: DataView;
  declare capacity: number;
  declare size: number;
  declare private block: Block;

  constructor(capacity: number) {
    this.use(pool.lend(capacity));
    this.size = 0;
  }

  /** Adds text as UTF-8, and returns the number of its bytes. */
  text(text: string): number {
    if (this.size + text.length * 3 > this.capacity) {
      const needed = this.size + Buffer.byteLength(text);
      if (needed > this.capacity) this.grow(this.size, needed);
    }
    const count = this.bytes.utf8Write(text, this.size);
    this.size += count;
    return count;
  }

  /** A copy of what has been gathered. */
  toBytes(): Buffer {
    return copyOut(this.block.memory, this.size);
  }

  toString(): string {
    return this.bytes.toString('utf8', 0, this.size);
  }

  /** Gives the memory back. It must be called once, and last. */
  release(): void {
    pool.takeBack(this.block);
  }

  /** Moves the first `used` bytes to memory that holds `needed`. `bytes` and `view` are others afterwards. */
  protected grow(used: number, needed: number): void {
    this.use(pool.enlarge(this.block, used, needed));
  }

  private use(block: Block): void {
    this.block = block;
    this.bytes = block.bytes;
    this.view = block.view;
    this.capacity = block.bytes.length;
  }
}
