import type * as CookieLibrary from 'cookie';
import { lazyLibrary } from '../../lazy-library.js';
import { messageOf } from '../../setup-error.js';
import type { HeaderMap } from './header-map.js';

const library = lazyLibrary<typeof CookieLibrary>('cookie');

type SameSite = 'lax' | 'strict' | 'none' | 'Lax' | 'Strict' | 'None' | boolean;

/** The attributes of a cookie. `maxage`, `httponly` and `samesite` are other spellings of the same options. */
export interface CookieOptions {
  /** Seconds until it expires. */
  readonly maxAge?: number;
  /** A date, or Unix seconds. */
  readonly expires?: Date | number;
  /** `/` by default. */
  readonly path?: string;
  readonly domain?: string;
  /** Off by default, except where browsers demand it. */
  readonly secure?: boolean;
  /** On by default. */
  readonly httpOnly?: boolean;
  /** `lax` by default. */
  readonly sameSite?: SameSite;
  readonly partitioned?: boolean;
  readonly priority?: 'low' | 'medium' | 'high';
  readonly maxage?: number;
  readonly httponly?: boolean;
  readonly samesite?: SameSite;
}

/** The attributes of a cookie whose lifetime is already decided. */
export type CookieScope = Omit<CookieOptions, 'maxAge' | 'maxage' | 'expires'>;

/** Browsers silently drop a cookie whose name and value are longer. */
export const MAX_COOKIE_BYTES = 4096;

const OPTIONS = 'maxAge expires path domain secure httpOnly sameSite partitioned priority'.split(' ');
const LAST_UNIX_SECOND = Date.UTC(10000, 0) / 1000 - 1;

function inCamelCase(options: CookieOptions): CookieOptions {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(
    given.map(([key, value]) => {
      const option = OPTIONS.find((known) => known.toLowerCase() === key.toLowerCase());
      if (option === undefined) throw new TypeError(`"${key}" is not one of ${OPTIONS.join(', ')}`);
      return [option, value];
    }),
  );
}

function expiryDate(expires: Date | number | undefined): Date | undefined {
  if (typeof expires !== 'number') return expires;
  if (expires > LAST_UNIX_SECOND) throw new RangeError('expires takes a Date or seconds, not milliseconds');
  return new Date(expires * 1000);
}

function describeCookie(name: string, value: string, given: CookieOptions): CookieLibrary.SetCookie {
  const options = inCamelCase(given);
  const sameSite = options.sameSite ?? 'lax';
  const needsSecure =
    /^none$/i.test(String(sameSite)) || /^__(secure|host)-/i.test(name) || options.partitioned;
  return {
    path: '/',
    httpOnly: true,
    secure: needsSecure,
    ...options,
    name,
    value,
    sameSite: sameSite as CookieLibrary.SetCookie['sameSite'],
    expires: expiryDate(options.expires),
    maxAge: options.maxAge === undefined ? undefined : Math.ceil(options.maxAge),
  };
}

function cookieLine(name: string, value: string | number, options: CookieOptions): string {
  if (typeof value !== 'string' && typeof value !== 'number') {
    throw new TypeError(`its value must be a string or a number, not ${typeof value}`);
  }
  const size = name.length + encodeURIComponent(value).length;
  if (size > MAX_COOKIE_BYTES) {
    throw new RangeError(`it takes ${size} bytes, and browsers keep at most ${MAX_COOKIE_BYTES}`);
  }
  return library().stringifySetCookie(describeCookie(name, String(value), options));
}

function identityOf(line: string): string {
  const { name, domain, path } = library().parseSetCookie(line);
  return [name, domain, path].join(';');
}

/** Adds a `Set-Cookie` line, in place of any earlier one for the same name, domain and path. */
export function setCookie(
  headers: HeaderMap,
  name: string,
  value: string | number,
  options: CookieOptions,
): void {
  try {
    const line = cookieLine(name, value, options);
    const others = headers.get('set-cookie')?.filter((other) => identityOf(other) !== identityOf(line));
    headers.set('Set-Cookie', [...(others ?? []), line]);
  } catch (cause) {
    throw new TypeError(`Cannot set the cookie ${JSON.stringify(name)}: ${messageOf(cause)}.`, { cause });
  }
}

/** Tells the client to delete a cookie. */
export function expireCookie(headers: HeaderMap, name: string, scope: CookieScope = {}): void {
  setCookie(headers, name, '', { ...scope, maxAge: 0, expires: 0 });
}
