import type { IncomingMessage, ServerResponse } from 'node:http';
import type { ParamName, Params } from '../../routing/path-params.js';
import type { AbstractClass, Key, Resolver, Services } from '../keys.js';
import { requestId } from '../logging/request-id.js';
import type { RouteInfo } from '../router/route.js';
import { Exchange } from './exchange.js';
import { readFlash } from './flash.js';
import { readPath } from './input/dot-path.js';
import { awaitableAs, receiveAll, type CapturedRequest } from './request/capture.js';
import { departureSignal } from './request/lifetime.js';
import { RequestInput } from './request/request-input.js';
import { standaloneHost } from './request/standalone-host.js';
import type { HttpConfig } from './settings.js';

/**
 * What `req.user()` gives. Describe your app's user by module augmentation.
 *
 * @example
 * declare module 'helix-framework' {
 *   interface AuthUser { id: number; name: string }
 * }
 */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by augmentation
export interface AuthUser {}

/**
 * An incoming request. Methods named `with…` give a copy; the others that change it return the request itself.
 * `P` is the route's path, which types `param` and `params`.
 *
 * @example
 * app.get('/posts/{id}', (req) => ({ id: req.param('id'), page: req.query('page', 1) }));
 */
export class Request<P extends string = string> extends RequestInput implements Resolver {
  /**
   * Wraps a request from any Node server. Its method, address and headers can be read at once; await it for its
   * body. Uploads are deleted when `response` has been sent, or without it when the connection closes.
   *
   * @example
   * http.createServer(async (req, res) => res.end((await Request.capture(req, res)).input('name', 'world')));
   */
  static capture(request: IncomingMessage, response?: ServerResponse, config?: HttpConfig): CapturedRequest {
    const exchange = new Exchange(request, response, standaloneHost(config));
    const complete = (exchange.request = createRequest(exchange));
    // A promise can't resolve to something awaitable, so the caller gets a twin that shares all its state.
    const twin = createRequest(exchange);
    twin.state = complete.ownState();
    return awaitableAs(twin, receiveAll(complete));
  }

  /** A random id, which the request's log lines have as `requestId` and a 500 as `X-Request-Id`. */
  id(): string {
    return requestId(this.exchange);
  }

  /** Aborts when the client leaves before it has the whole response. */
  get signal(): AbortSignal {
    return (this.exchange.signal ??= departureSignal(this.exchange));
  }

  /** The route that matched, if one has. */
  route(): RouteInfo | undefined {
    return this.exchange.route;
  }

  // `Path` is always `P`. As a method's own type parameter it is ignored when two requests are compared, which
  // keeps a plain `Request` and one of a known path assignable to each other.

  /** A parameter of the route's path, decoded. `fallback` stands in for an optional one that is absent. */
  param<N extends ParamName<P>, Path extends P = P>(name: N): Params<Path>[N & keyof Params<Path>];
  param<T, Path extends P = P>(name: ParamName<Path>, fallback: T): string | T;
  param(name: string, fallback?: unknown): unknown {
    const { params } = this.exchange;
    return (Object.hasOwn(params, name) ? params[name] : undefined) ?? fallback;
  }

  /** Every parameter of the route's path. */
  params<Path extends P = P>(): Params<Path> {
    return this.exchange.params as Params<Path>;
  }

  /** The attribute `user`, which authentication middleware sets. */
  user<T = AuthUser>(): T | undefined {
    return this.getAttribute<T>('user');
  }

  /** A service from the container, which may be one that lives for this request only. */
  make<T>(key: AbstractClass<T>): T;
  make<K extends keyof Services>(key: K): Services[K];
  make<T = unknown>(key: string): T;
  make(key: Key): unknown {
    return this.exchange.host.resolve(key, this);
  }

  /** What the previous response flashed through `with`, or one value of it. */
  flash(): Record<string, unknown>;
  flash<T = unknown>(name: string): T | undefined;
  flash<T>(name: string, fallback: T): NoInfer<T>;
  flash(name?: string, fallback?: unknown): unknown {
    const { data } = readFlash(this.exchange);
    return name === undefined ? data : readPath(data, name, fallback);
  }

  /** The input that the previous response flashed through `withInput`, or one value of it. */
  old(): Record<string, unknown>;
  old<T = unknown>(name: string): T | undefined;
  old<T>(name: string, fallback: T): NoInfer<T>;
  old(name?: string, fallback?: unknown): unknown {
    const { input } = readFlash(this.exchange);
    return name === undefined ? input : readPath(input, name, fallback);
  }

  /** The messages that the previous response flashed through `withErrors`: by field, or those of one field. */
  errors(): Readonly<Record<string, readonly string[]>>;
  errors(field: string): readonly string[];
  errors(field?: string): unknown {
    const { errors } = readFlash(this.exchange);
    return field === undefined ? errors : readPath(errors, field, []);
  }
}

/** Outside the class, since a bundle has to rename one that names itself, and V8 then builds it more slowly. */
function createRequest(exchange: Exchange): Request {
  return new Request(exchange);
}
