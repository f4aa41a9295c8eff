import type { HttpHost } from '../exchange.js';

const openStreams = new WeakMap<HttpHost, Set<() => void>>();

/** Notes how to end an event stream, until `signal` says that it is over. */
export function trackEventStream(host: HttpHost, end: () => void, signal: AbortSignal): void {
  const open = openStreams.get(host) ?? new Set();
  openStreams.set(host, open.add(end));
  signal.addEventListener('abort', () => open.delete(end));
}

/** Ends an app's event streams, which would otherwise hold up its shutdown. Browsers reconnect by themselves. */
export function endEventStreams(host: HttpHost): void {
  for (const end of openStreams.get(host) ?? []) end();
}
