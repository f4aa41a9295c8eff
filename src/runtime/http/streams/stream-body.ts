import type { Exchange } from '../exchange.js';
import { DeferredBody } from '../outgoing/deferred-body.js';
import type { ResponseHeaders } from '../outgoing/header-map.js';
import { whenOver } from '../request/lifetime.js';
import type { Head } from '../sending/head.js';
import { Transfer } from '../sending/transfer.js';
import type { Producer } from './producer.js';

/** A body that a producer writes piece by piece. */
export class StreamBody extends DeferredBody {
  constructor(
    private readonly producer: Producer,
    headers: ResponseHeaders = {},
  ) {
    super(headers);
  }

  /** A replaced body is freed no sooner than this, since a copy of its response may still be sent. */
  override attach(exchange: Exchange): void {
    whenOver(exchange, () => void this.release(exchange));
  }

  send(head: Head, exchange: Exchange): Promise<void> {
    return new Transfer(this.producer, head, exchange).run();
  }

  private async release({ host, request }: Exchange): Promise<void> {
    try {
      await this.producer.release?.();
    } catch (error) {
      host.report(error, request);
    }
  }
}
