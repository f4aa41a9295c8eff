import type { Request } from '../request.js';

/** Whatever may not stand in a URL, and a `%` that starts no escape. Browsers would read `\` as `/`. */
const NEEDS_ESCAPE = /[^\w!#$%&'()*+,./:;=?@[\]~-]+|%(?![\da-f]{2})/gi;

/** A URL as a `Location` header needs it. Escapes that are already there stay as they are. */
export function encodeLocation(url: string | URL): string {
  if (typeof url !== 'string' && !(url instanceof URL)) {
    throw new TypeError(`A redirect needs a URL, not ${String(url)}.`);
  }
  // The trip through bytes mends lone surrogates, which encodeURIComponent refuses.
  return String(url).replace(NEEDS_ESCAPE, (text) => encodeURIComponent(Buffer.from(text).toString()));
}

/** The page that a request came from, if it has the request's own origin. */
export function sameOriginReferer(req: Request): string | undefined {
  const { referer } = req.exchange.incoming.headers;
  const own = req.url();
  if (!referer || !URL.canParse(referer, own)) return undefined;
  const { origin, protocol, pathname, search } = new URL(referer, own);
  return origin === new URL(own).origin && protocol !== 'blob:' ? origin + pathname + search : undefined;
}
