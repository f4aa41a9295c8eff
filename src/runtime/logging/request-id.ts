import type { Exchange } from '../http/exchange.js';

const ids = new WeakMap<Exchange, string>();

/** The id that the log lines of one request share. It is made on first use. */
export function requestId(exchange: Exchange): string {
  const id = ids.get(exchange) ?? crypto.randomUUID();
  ids.set(exchange, id);
  return id;
}
