import { validateHeaderName, validateHeaderValue } from 'node:http';
import { lazyLibrary } from '../../lazy-library.js';
import { bodyKind } from '../body/content-type.js';
import { headerKey } from '../header-key.js';
import { RequestBase } from './request-base.js';

const cookieLibrary = lazyLibrary<typeof import('cookie')>('cookie');
const negotiator = lazyLibrary<typeof import('negotiator')>('negotiator');

/** The part of `Request` that reads headers and cookies. Header names match in any letter case. */
export abstract class RequestHeaders extends RequestBase {
  /** A header's value, or `fallback`. */
  header(name: string): string | undefined;
  header<T>(name: string, fallback: T): string | T;
  header(name: string, fallback?: unknown): unknown {
    const key = headerKey(name);
    const value = this.state?.headers?.get(key) ?? this.exchange.incoming.headers[key];
    if (typeof value === 'string') return value;
    return Array.isArray(value) && value.length > 0 ? value.join(key === 'cookie' ? '; ' : ', ') : fallback;
  }

  /** Whether the request has a header. */
  hasHeader(name: string): boolean {
    return this.header(name) !== undefined;
  }

  /** A header's values, one for each time that it was sent. */
  getHeader(name: string): string[] {
    const key = name.toLowerCase();
    const values = this.state?.headers?.get(key) ?? this.exchange.incoming.headersDistinct[key];
    return Array.isArray(values) ? [...(values as string[])] : [];
  }

  /** A header's values joined by commas, or an empty string. */
  getHeaderLine(name: string): string {
    return this.getHeader(name).join(', ');
  }

  /** The values of every header, by lower-case name. */
  getHeaders(): Record<string, string[]> {
    const names = [
      ...Object.keys(this.exchange.incoming.headersDistinct),
      ...(this.state?.headers?.keys() ?? []),
    ];
    const entries = names.map((name) => [name, this.getHeader(name)] as const);
    return Object.fromEntries(entries.filter(([, values]) => values.length > 0));
  }

  /** A copy in which a header has these values. */
  withHeader(name: string, value: string | readonly string[]): this {
    const key = name.toLowerCase();
    const values = [value].flat();
    validateHeaderName(name);
    for (const each of values) validateHeaderValue(name, each);
    const headers = new Map(this.state?.headers).set(key, values);
    return this.copy(key === 'cookie' ? { headers, cookies: undefined } : { headers });
  }

  /** A copy in which a header has these values too. */
  withAddedHeader(name: string, value: string | readonly string[]): this {
    return this.withHeader(name, this.getHeader(name).concat(value));
  }

  /** A copy without a header. */
  withoutHeader(name: string): this {
    return this.withHeader(name, []);
  }

  /** The token of an `Authorization: Bearer` header. */
  bearerToken(): string | undefined {
    return /^Bearer +(\S+)$/i.exec(this.header('authorization', ''))?.[1];
  }

  /** A cookie's value, or `fallback`. */
  cookie(name: string): string | undefined;
  cookie<T>(name: string, fallback: T): string | T;
  cookie(name: string, fallback?: unknown): unknown {
    const cookies = this.getCookieParams();
    return Object.hasOwn(cookies, name) ? cookies[name] : fallback;
  }

  /** Every cookie, by name. */
  getCookieParams(): Record<string, string> {
    return (this.ownState().cookies ??= parseCookies(this.header('cookie')));
  }

  /** A copy with other cookies. */
  withCookieParams(cookies: Readonly<Record<string, string>>): this {
    return this.copy({ cookies: { ...cookies } });
  }

  /** Whether the body is declared as JSON, by `application/json` or any `+json` type. */
  isJson(): boolean {
    return bodyKind(this.header('content-type', '')) === 'json';
  }

  /** Whether the request has `X-Requested-With: XMLHttpRequest`. */
  isAjax(): boolean {
    return this.header('x-requested-with')?.toLowerCase() === 'xmlhttprequest';
  }

  /** The same as `isAjax`. */
  ajax(): boolean {
    return this.isAjax();
  }

  /** Whether JSON is the client's first choice in `Accept`. */
  wantsJson(): boolean {
    return bodyKind(preferredType(this.header('accept'))) === 'json';
  }

  /** Whether the client wants JSON, or is a script that takes anything. */
  expectsJson(): boolean {
    return this.wantsJson() || (this.isAjax() && preferredType(this.header('accept')) === '*/*');
  }
}

function parseCookies(header: string | undefined): Record<string, string> {
  return header ? ({ ...cookieLibrary().parse(header) } as Record<string, string>) : {};
}

function preferredType(accept: string | undefined): string {
  if (!accept) return '*/*';
  const Negotiator = negotiator();
  return new Negotiator({ headers: { accept } }).mediaType() ?? '';
}
