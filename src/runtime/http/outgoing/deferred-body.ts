import type { Exchange } from '../exchange.js';
import type { Head } from '../sending/head.js';
import type { ResponseHeaders } from './header-map.js';

/** A body that is read only while it is sent: a file or a stream. */
export abstract class DeferredBody {
  /** The headers that came with this body, and go when it is replaced. */
  constructor(readonly headers: ResponseHeaders) {}

  /** Ties what the body holds open to a request, so that it is freed whether or not it is ever sent. */
  attach?(exchange: Exchange): void;

  /** Rejects if there is nothing to send, early enough for middleware to see the error response. */
  check?(exchange: Exchange): Promise<unknown>;

  /** Sends the head and the body. Rejects only while nothing has been sent. */
  abstract send(head: Head, exchange: Exchange): Promise<void>;
}
