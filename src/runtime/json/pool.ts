import { DEFAULT_SETTINGS, type JsonPoolSettings } from './pool-settings.js';

/** A `Buffer` with the methods that Node's `write` and `toString` call once they have sorted their arguments. */
export interface Bytes extends Buffer {
  utf8Write(text: string, offset: number): number;
  latin1Slice(start: number, end: number): string;
}

/** Memory whose size is two to the power of `order`. */
export class Block {
  readonly memory: ArrayBuffer;
  readonly bytes: Bytes;
  readonly view: DataView;

  constructor(readonly order: number) {
    this.memory = new ArrayBuffer(2 ** order);
    this.bytes = Buffer.from(this.memory) as Buffer as Bytes;
    this.view = new DataView(this.memory);
  }
}

/** The order of the smallest block that holds `size` bytes. */
export function orderOf(size: number): number {
  return size <= 1 ? 0 : 32 - Math.clz32(size - 1);
}

/** The idle blocks of the process, and the count of those that are lent. */
class Pool {
  settings = DEFAULT_SETTINGS;
  /** By order. */
  readonly idle: Block[][] = Array.from({ length: 33 }, () => []);
  idleBytes = 0;
  allocations = 0;
  reuses = 0;
  returns = 0;
  lent = 0;
  peak = 0;

  /** Lends a block of at least `size` bytes, until `takeBack`. */
  lend(size: number): Block {
    const order = orderOf(size);
    const kept = this.#take(order);
    const block = kept ?? new Block(order);
    if (kept) this.reuses++;
    else this.allocations++;
    if (++this.lent > this.peak) this.peak = this.lent;
    return block;
  }

  /** Swaps a lent block for one of at least `size` bytes that starts with the same `used` bytes. */
  enlarge(block: Block, used: number, size: number): Block {
    const order = orderOf(size);
    const larger = this.#take(order) ?? new Block(order);
    block.bytes.copy(larger.bytes, 0, 0, used);
    this.#keep(block);
    return larger;
  }

  takeBack(block: Block): void {
    this.returns++;
    this.lent--;
    this.#keep(block);
  }

  /** Allocates until `count` blocks for `size` bytes are idle, as far as the limits allow. */
  fill(size: number, count: number): void {
    const order = orderOf(size);
    const { enabled, max_pool_size, max_pool_bytes } = this.settings;
    const wanted = enabled ? Math.min(count, max_pool_size) : 0;
    while (this.idle[order]!.length < wanted && this.idleBytes + 2 ** order <= max_pool_bytes)
      this.#keep(new Block(order));
  }

  configure(settings: JsonPoolSettings): void {
    this.settings = settings;
    this.shrink(settings.enabled ? settings.max_pool_size : 0);
  }

  /** Lets go of the idle blocks past `count` of each size, and past the limit in bytes, the largest first. */
  shrink(count: number): void {
    for (let order = this.idle.length - 1; order >= 0; order--) {
      const blocks = this.idle[order]!;
      while (blocks.length > (this.idleBytes > this.settings.max_pool_bytes ? 0 : count)) this.#take(order);
    }
  }

  /** Blocks that are out stay counted, since they will come back. */
  resetCounts(): void {
    this.allocations = this.reuses = this.returns = 0;
    this.peak = this.lent;
  }

  #take(order: number): Block | undefined {
    const block = this.idle[order]!.pop();
    if (block) this.idleBytes -= block.bytes.length;
    return block;
  }

  #keep(block: Block): void {
    const { enabled, max_pool_size, max_pool_bytes } = this.settings;
    const blocks = this.idle[block.order]!;
    if (!enabled || blocks.length >= max_pool_size) return;
    blocks.push(block);
    this.idleBytes += block.bytes.length;
    if (this.idleBytes > max_pool_bytes) this.shrink(max_pool_size);
  }
}

export const pool = new Pool();
