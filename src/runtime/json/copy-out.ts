const SLAB_SIZE = 64 * 1024;
/** A smaller copy comes from Node's own slab, and if it were kept would hold on to too much of this one. */
const MIN_SHARED_SIZE = SLAB_SIZE / 16;
const MAX_SHARED_SIZE = SLAB_SIZE / 2;

let slab: ArrayBufferLike | undefined;
let used = 0;

/**
 * A copy of the first `size` bytes of some memory, which nothing will ever write to again. Several copies share
 * one allocation, since making that costs more than filling it.
 */
export function copyOut(memory: ArrayBuffer, size: number): Buffer {
  const copy = size < MIN_SHARED_SIZE || size > MAX_SHARED_SIZE ? Buffer.allocUnsafe(size) : fromSlab(size);
  copy.set(new Uint8Array(memory, 0, size));
  return copy;
}

function fromSlab(size: number): Buffer {
  if (!slab || used + size > SLAB_SIZE) {
    slab = Buffer.allocUnsafeSlow(SLAB_SIZE).buffer;
    used = 0;
  }
  used += size;
  return Buffer.from(slab, used - size, size);
}
