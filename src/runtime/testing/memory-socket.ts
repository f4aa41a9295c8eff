import { Duplex } from 'node:stream';

/** One end of a connection that exists only in memory, with back-pressure. */
export class MemorySocket extends Duplex {
  remoteAddress = '127.0.0.1';
  encrypted = false;
  #peer: MemorySocket | undefined;
  #resumePeer: (() => void) | undefined;

  /** The two ends of a new connection. */
  static pair(): [MemorySocket, MemorySocket] {
    const [a, b] = [new MemorySocket(), new MemorySocket()];
    a.#peer = b;
    b.#peer = a;
    return [a, b];
  }

  override _read(): void {
    const resume = this.#resumePeer;
    this.#resumePeer = undefined;
    resume?.();
  }

  override _write(chunk: Buffer, _encoding: BufferEncoding, done: () => void): void {
    // A copy, since the writer may reuse its buffer, and later, since no real peer answers within a write.
    const copy = Buffer.from(chunk);
    process.nextTick(() => {
      const peer = this.#peer;
      if (!peer || peer.destroyed || copy.length === 0) return done();
      peer.#resumePeer = done;
      if (peer.push(copy)) peer._read();
    });
  }

  override _final(done: () => void): void {
    this.#peer?.push(null);
    done();
  }

  override _destroy(error: Error | null, done: (error: Error | null) => void): void {
    this._read();
    process.nextTick(() => this.#peer?.push(null));
    done(error);
  }
}
