import type { Exchange } from '../exchange.js';
import { checkContent } from '../outgoing/content.js';
import { EVENT_STREAM_TYPE } from '../outgoing/media-types.js';
import { isOver, whenOver } from '../request/lifetime.js';
import type { Chunk, Producer } from '../streams/producer.js';
import type { Head } from './head.js';
import { trackEventStream } from './open-event-streams.js';

const READY = Promise.resolve();

/**
 * One run of a producer into a response. The head waits for the first chunk, so that a source which fails
 * at once still gets an error response.
 */
export class Transfer {
  private readonly stopper = new AbortController();
  private drained: Promise<void> | undefined;
  private refuseToSend: ((error: unknown) => void) | undefined;
  private refuseWaiting: ((reason: unknown) => void) | undefined;

  constructor(
    private readonly producer: Producer,
    private readonly head: Head,
    private readonly exchange: Exchange,
  ) {}

  /** Settles when the stream is over, even if the producer has yet to notice. */
  run(): Promise<void> {
    const { signal } = this.stopper;
    return new Promise((resolve, reject) => {
      this.refuseToSend = reject;
      signal.addEventListener('abort', () => resolve());
      if (isOver(this.exchange)) return this.stop();
      whenOver(this.exchange, () => this.stop());
      this.produce().catch((error: unknown) => this.fail(error));
    });
  }

  private async produce(): Promise<void> {
    const isEventStream = this.head.headers.get('content-type')?.[0]?.startsWith(EVENT_STREAM_TYPE);
    if (isEventStream) this.declareEventStream();
    if (this.exchange.incoming.method !== 'HEAD') {
      if (isEventStream) this.openEventStream();
      await this.producer.run((chunk) => this.write(chunk), this.stopper.signal);
    }
    this.end();
  }

  private declareEventStream(): void {
    this.head.setDefault('Cache-Control', 'no-cache, no-transform');
    this.head.setDefault('X-Accel-Buffering', 'no');
  }

  /** The first event may be long in coming, and the client is waiting to hear that it is connected. */
  private openEventStream(): void {
    this.head.headers.delete('content-length');
    this.head.write();
    this.head.outgoing.flushHeaders();
    trackEventStream(this.exchange.host, () => this.end(), this.stopper.signal);
  }

  /** Failures come back as handled rejections: a writer that ignores them must not end the process. */
  private write(chunk: Chunk): Promise<void> {
    const written = this.stopper.signal.aborted ? this.refusal() : this.writeChunk(chunk);
    if (written !== READY) written.catch(() => {});
    return written;
  }

  private writeChunk(chunk: Chunk): Promise<void> {
    const { outgoing } = this.head;
    try {
      checkContent(chunk, 'A stream');
      if (!outgoing.headersSent) this.start(chunk);
      return outgoing.write(chunk) ? READY : (this.drained ??= this.drain());
    } catch (error) {
      this.fail(error);
      return this.refusal();
    }
  }

  private start(firstChunk?: Chunk): void {
    if (firstChunk !== undefined) this.producer.inspect?.(firstChunk, this.head.headers);
    // A stated length that proves wrong must break this response, not run into the next on the connection.
    this.head.outgoing.strictContentLength = true;
    this.head.write();
  }

  private drain(): Promise<void> {
    return new Promise((resolve, reject) => {
      this.refuseWaiting = reject;
      this.head.outgoing.once('drain', () => {
        this.drained = undefined;
        // With a fast reader 'drain' fires within the same turn, and other requests would never get theirs.
        setImmediate(resolve);
      });
    });
  }

  private refusal(): Promise<never> {
    return Promise.reject(this.stopper.signal.reason as Error);
  }

  private end(): void {
    if (this.stopper.signal.aborted) return;
    if (!this.head.outgoing.headersSent) this.start();
    this.head.outgoing.end();
    this.stop();
  }

  private fail(error: unknown): void {
    const { host, request } = this.exchange;
    if (this.stopper.signal.aborted) {
      if (!isCancellation(error)) host.report(error, request);
    } else if (this.head.outgoing.headersSent) {
      // Too late for an error response: a cut connection is how the client learns that it lacks the rest.
      this.head.outgoing.destroy();
      host.report(error, request);
    } else {
      this.refuseToSend?.(error);
    }
    this.stop();
  }

  private stop(): void {
    this.stopper.abort();
    this.refuseWaiting?.(this.stopper.signal.reason);
  }
}

function isCancellation(error: unknown): boolean {
  const { name, code } = (error ?? {}) as NodeJS.ErrnoException;
  return name === 'AbortError' || code === 'ERR_STREAM_PREMATURE_CLOSE';
}
