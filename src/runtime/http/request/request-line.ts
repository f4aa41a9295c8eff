import { methodOfPost } from './method-override.js';
import { clientAddress } from './proxy.js';
import { readUri } from './read-uri.js';
import { RequestHeaders } from './request-headers.js';
import { readServerParams } from './server-params.js';
import { normalPath, pathOf, queryOf } from './target.js';
import type { Uri } from './uri.js';

/** The part of `Request` that tells what was asked for, and by whom. */
export abstract class RequestLine extends RequestHeaders {
  /** The method in upper case. A POST may ask for PUT, PATCH or DELETE with `_method`. */
  method(): string {
    if (this.state?.method !== undefined) return this.state.method;
    const sent = this.getRealMethod();
    return sent === 'POST' ? methodOfPost(this.exchange) : sent;
  }

  /** The same as `method`. */
  getMethod(): string {
    return this.method();
  }

  /** The method that was sent, whatever `_method` says. */
  getRealMethod(): string {
    return this.exchange.incoming.method ?? 'GET';
  }

  /** Whether `method()` is this one, in any letter case. */
  isMethod(method: string): boolean {
    return this.method() === method.toUpperCase();
  }

  /** Whether the method is GET. */
  isGet(): boolean {
    return this.isMethod('GET');
  }

  /** Whether the method is POST. */
  isPost(): boolean {
    return this.isMethod('POST');
  }

  /** A copy with another method. */
  withMethod(method: string): this {
    return this.copy({ method: method.toUpperCase() });
  }

  /** The path, such as `/users/123`. It is still encoded, but for needless escapes such as `%61` for `a`. */
  getPath(): string {
    return normalPath(this.sentPath());
  }

  /** The path without the slashes around it, such as `users/123`. The root is `/`. */
  path(): string {
    return this.getPath().replace(/^\/+|\/$/g, '') || '/';
  }

  /** The path and the query as they were sent, such as `/users?page=2`. */
  uri(): string {
    const query = this.queryString();
    return query === '' ? this.sentPath() : `${this.sentPath()}?${query}`;
  }

  /** The same as `uri`. */
  getRequestTarget(): string {
    return this.uri();
  }

  /** The address without its query, such as `https://example.com/users`. */
  url(): string {
    return this.getUri().withQuery('').withFragment('').toString();
  }

  /** The address with its query, such as `https://example.com/users?page=2`. */
  fullUrl(): string {
    return this.getUri().withFragment('').toString();
  }

  /** The address in its parts. `X-Forwarded-*` headers count only from `http.trustProxy`. */
  getUri(): Uri {
    return (this.ownState().uri ??= readUri(this.exchange));
  }

  /** `getUri()` as text. */
  getUriString(): string {
    return this.getUri().toString();
  }

  /** A copy with another address, and with that address's query. */
  withUri(uri: Uri): this {
    return this.copy(uri.getQuery() === this.queryString() ? { uri } : { uri, query: undefined });
  }

  /** The version of HTTP, such as `1.1`. */
  getProtocolVersion(): string {
    return this.exchange.incoming.httpVersion;
  }

  /** The client's address. `X-Forwarded-For` counts only from `http.trustProxy`. */
  ip(): string {
    return clientAddress(this.exchange.incoming, this.exchange.host.settings.trustProxy);
  }

  /** The request and its connection under CGI's names, such as `REMOTE_ADDR` and `HTTP_USER_AGENT`. */
  getServerParams(): Record<string, string> {
    return readServerParams(this.exchange.incoming);
  }

  /** @internal */
  private sentPath(): string {
    return this.state?.uri?.getPath() ?? pathOf(this.exchange.incoming.url ?? '/');
  }

  /** @internal */
  protected queryString(): string {
    return this.state?.uri?.getQuery() ?? queryOf(this.exchange.incoming.url ?? '');
  }
}
