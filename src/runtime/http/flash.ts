import type { Exchange } from './exchange.js';
import { seal, unseal } from './flash/seal.js';
import type { HeaderMap } from './outgoing/header-map.js';
import { expireCookie, MAX_COOKIE_BYTES, setCookie } from './outgoing/set-cookie.js';
import type { ResponseHead } from './response-head.js';

/** What one response leaves for the next request. */
export interface FlashData {
  readonly data: Record<string, unknown>;
  readonly input: Record<string, unknown>;
  readonly errors: Record<string, string[]>;
}

const COOKIE = 'helix_flash';
const COOKIE_PATTERN = new RegExp(`(?:^|;)\\s*${COOKIE}=([^;\\s]*)`);
const LIFETIME_SECONDS = 300;

const received = new WeakMap<Exchange, FlashData>();

function sealedFlash({ incoming }: Exchange): string | undefined {
  const { cookie } = incoming.headers;
  return cookie?.includes(COOKIE) ? COOKIE_PATTERN.exec(cookie)?.[1] : undefined;
}

function openFlash(exchange: Exchange): FlashData | undefined {
  const sealed = sealedFlash(exchange);
  const json = sealed && unseal(sealed, exchange.host.key);
  if (!json) return undefined;
  const [expires, flash] = JSON.parse(json) as [number, FlashData];
  return Date.now() < expires ? flash : undefined;
}

/** What the previous response flashed; empty if the cookie is missing, altered or too old. */
export function readFlash(exchange: Exchange): FlashData {
  const flash = received.get(exchange) ?? openFlash(exchange) ?? { data: {}, input: {}, errors: {} };
  received.set(exchange, flash);
  return flash;
}

/** Whether the request came with a flash cookie, which its response must then clear or replace. */
export function carriesFlash(exchange: Exchange): boolean {
  return sealedFlash(exchange) !== undefined;
}

/** Deletes the flash cookie. */
export function clearFlash(headers: HeaderMap): void {
  expireCookie(headers, COOKIE);
}

/** Adds to what a response flashes. One that has no request yet gets its cookie when it is returned. */
export function addFlash<R extends ResponseHead>(res: R, added: Partial<FlashData>): R {
  const { data, input, errors } = res.flashData ?? {};
  res.flashData = {
    data: { ...data, ...added.data },
    input: { ...input, ...added.input },
    errors: { ...errors, ...added.errors },
  };
  if (res.exchange !== undefined) writeFlash(res.ownHeaders(), res.flashData, res.exchange);
  return res;
}

function writeFlash(headers: HeaderMap, flash: FlashData, { host, request }: Exchange): void {
  // The expiry is sealed in, because a client can keep a cookie for as long as it likes.
  const sealed = seal(JSON.stringify([Date.now() + LIFETIME_SECONDS * 1000, flash]), host.key);
  const size = COOKIE.length + sealed.length;
  if (size > MAX_COOKIE_BYTES) {
    throw new RangeError(
      `The flash data needs a cookie of ${size} bytes, and browsers keep at most ${MAX_COOKIE_BYTES}. ` +
        "Flash less, as in res.withInput(req.except(['body'])).",
    );
  }
  setCookie(headers, COOKIE, sealed, {
    maxAge: LIFETIME_SECONDS,
    secure: request?.url().startsWith('https:'),
  });
}
