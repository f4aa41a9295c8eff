import { STATUS_CODES } from 'node:http';
import type { Exchange } from './exchange.js';
import type { FlashData } from './flash.js';
import type { Content } from './outgoing/content.js';
import type { DeferredBody } from './outgoing/deferred-body.js';
import { checkHeaderText, HeaderMap, type HeaderValue, type ResponseHeaders } from './outgoing/header-map.js';
import { type CookieOptions, type CookieScope, expireCookie, setCookie } from './outgoing/set-cookie.js';
import { StatusCodes } from './outgoing/status-codes.js';

const FIVE_YEARS = 5 * 365 * 24 * 60 * 60;

/** The first layer of `Response`: all its state, and the methods for status, headers and cookies. */
export abstract class ResponseHead extends StatusCodes {
  /** @internal */
  readonly exchange: Exchange | undefined;
  /** @internal */
  chosenStatus: number | undefined = undefined;
  /** @internal */
  chosenReason: string | undefined = undefined;
  /** @internal Made when the first header is set. */
  headerMap: HeaderMap | undefined = undefined;
  /** @internal */
  heldBody: Content | DeferredBody | undefined = undefined;
  /** @internal The media type that came with the body. A `Content-Type` header wins over it. */
  impliedType: string | undefined = undefined;
  /** @internal */
  flashData: FlashData | undefined = undefined;
  /** @internal Once a handler is done with it, having no body means 204. */
  wasReturned = false;

  /** Makes a response that belongs to no request until a handler or middleware returns it. */
  constructor();
  /** @internal */
  constructor(exchange: Exchange | undefined);
  constructor(exchange?: Exchange) {
    super();
    this.exchange = exchange;
  }

  /** Sets the status, and the reason phrase if the standard one will not do. */
  status(code: number, reason?: string): this {
    if (!Number.isInteger(code) || code < 200 || code > 599) {
      throw new RangeError(`A status must be a whole number from 200 to 599, not ${JSON.stringify(code)}.`);
    }
    this.chosenReason = reason ? checkHeaderText(reason, 'A reason phrase') : undefined;
    this.chosenStatus = code;
    return this;
  }

  /** A copy with another status. */
  withStatus(code: number, reason?: string): this {
    return this.copyResponse().status(code, reason);
  }

  /** The status: 200 unless set, or 204 once a handler has left it without a body. */
  getStatusCode(): number {
    return this.chosenStatus ?? (this.wasReturned && this.heldBody === undefined ? 204 : 200);
  }

  /** The text that goes with the status, such as `Not Found`. */
  getReasonPhrase(): string {
    return this.chosenReason ?? STATUS_CODES[this.getStatusCode()] ?? '';
  }

  /** Sets a header, replacing any of that name. Throws if the name or value could not be sent. */
  header(name: string, value: HeaderValue): this {
    this.ownHeaders().set(name, value);
    return this;
  }

  /** Sets several headers. */
  headers(headers: ResponseHeaders): this {
    this.ownHeaders().setAll(headers);
    return this;
  }

  /** Adds a value to a header, keeping those it has. */
  appendHeader(name: string, value: HeaderValue): this {
    this.ownHeaders().append(name, value);
    return this;
  }

  /** Removes a header. */
  removeHeader(name: string): this {
    this.headerMap?.delete(name);
    if (name.toLowerCase() === 'content-type') this.impliedType = undefined;
    return this;
  }

  /** Adds the names of request headers to `Vary`. */
  vary(...fields: string[]): this {
    this.ownHeaders().vary(fields);
    return this;
  }

  /** A copy with a header set. */
  withHeader(name: string, value: HeaderValue): this {
    return this.copyResponse().header(name, value);
  }

  /** A copy with several headers set. */
  withHeaders(headers: ResponseHeaders): this {
    return this.copyResponse().headers(headers);
  }

  /** A copy with a value added to a header. */
  withAddedHeader(name: string, value: HeaderValue): this {
    return this.copyResponse().appendHeader(name, value);
  }

  /** A copy without a header. */
  withoutHeader(name: string): this {
    return this.copyResponse().removeHeader(name);
  }

  /** The values of a header; none if it is not set. */
  getHeader(name: string): string[] {
    const values = this.headerMap?.get(name);
    if (values !== undefined) return [...values];
    return this.impliedType !== undefined && name.toLowerCase() === 'content-type' ? [this.impliedType] : [];
  }

  /** The values of a header joined by commas; empty if it is not set. */
  getHeaderLine(name: string): string {
    return this.getHeader(name).join(', ');
  }

  /** Whether a header is set. */
  hasHeader(name: string): boolean {
    return this.getHeader(name).length > 0;
  }

  /** The values of every header, by lower-case name. */
  getHeaders(): Record<string, string[]> {
    const names = Array.from(this.headerMap?.entries() ?? [], ({ name }) => name.toLowerCase());
    if (this.impliedType !== undefined) names.push('content-type');
    return Object.fromEntries(names.map((name) => [name, this.getHeader(name)]));
  }

  /**
   * Sets a cookie, for a number of seconds or with options. It is HttpOnly and SameSite=Lax by default.
   *
   * @example
   * res.cookie('theme', 'dark', { maxAge: 3600, httpOnly: false });
   */
  cookie(name: string, value: string | number, options: number | CookieOptions = {}): this {
    setCookie(this.ownHeaders(), name, value, typeof options === 'number' ? { maxAge: options } : options);
    return this;
  }

  /** Sets a cookie for five years. */
  forever(name: string, value: string | number, options?: CookieScope): this {
    return this.cookie(name, value, { ...options, maxAge: FIVE_YEARS });
  }

  /** Deletes a cookie. Give the path and domain that it was set with. */
  forget(name: string, options?: CookieScope): this {
    expireCookie(this.ownHeaders(), name, options);
    return this;
  }

  /** @internal */
  ownHeaders(): HeaderMap {
    return (this.headerMap ??= new HeaderMap());
  }

  /** @internal */
  copyResponse(): this {
    const copy = Object.assign(Object.create(Object.getPrototypeOf(this) as object) as this, this);
    copy.headerMap &&= new HeaderMap(copy.headerMap);
    return copy;
  }
}
