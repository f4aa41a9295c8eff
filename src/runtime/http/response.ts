import type { RouteArguments, RouteName } from '../router/route-names.js';
import type { Exchange } from './exchange.js';
import { addFlash } from './flash.js';
import { errorsToFlash, type FieldErrors, inputToFlash, valuesToFlash } from './flash/values.js';
import { negotiate, type Negotiated, type Offers } from './formats/negotiate.js';
import { encodeLocation, sameOriginReferer } from './outgoing/location.js';
import type { Request } from './request.js';
import { ResponseOutcomes } from './response-outcomes.js';

/** The body of a macro. If `Response` has been augmented with its name, it must fit that signature. */
type Macro<N> = N extends keyof Response
  ? Response[N] extends (...args: infer A) => infer R
    ? (this: Response, ...args: A) => R
    : never
  : (this: Response, ...args: never[]) => unknown;

const macroNames = new Set<string>();

/**
 * The answer to a request. Methods named `with…` return a copy; the others change this object and return
 * it. Nothing is sent until the handler and its middleware have returned.
 *
 * @example
 * app.post('/posts', (req, res) => res.status(201).header('X-Draft', 'yes').json({ id: 1 }));
 */
export class Response extends ResponseOutcomes {
  /**
   * Adds a method to every response. Declare its type by module augmentation.
   *
   * @example
   * declare module 'helix-framework' {
   *   interface Response { success(data: unknown): this }
   * }
   * Response.macro('success', function (data) {
   *   return this.json({ success: true, data });
   * });
   */
  static macro<N extends string>(name: N, method: Macro<N>): void {
    addMacro(name, method);
  }

  /** Whether a macro of this name has been added. */
  static hasMacro(name: string): boolean {
    return macroNames.has(name);
  }

  /**
   * Sends the format that the client prefers, or 406. Each offer is the data, or a function that gives it.
   *
   * @example
   * res.negotiate({ json: users, csv: () => users.map(toRow) });
   */
  negotiate<O extends Offers>(offers: O): Negotiated<O> {
    return negotiate(this, exchangeOf(this, 'negotiate').incoming.headers.accept, offers) as Negotiated<O>;
  }

  /** Redirects to a URL, escaping what may not stand in one. */
  redirect(url: string | URL, status = 302): this {
    if (!(status >= 300 && status <= 399)) {
      throw new RangeError(`The status of a redirect must be from 300 to 399, not ${status}.`);
    }
    return this.header('Location', encodeLocation(url)).holdBody(undefined, undefined, status);
  }

  /** Redirects to a named route. */
  route<N extends RouteName>(name: N, ...params: RouteArguments<N>): this {
    const [values] = params as readonly (Readonly<Record<string, unknown>> | undefined)[];
    return this.redirect(exchangeOf(this, 'route').host.url(name, values));
  }

  /** Redirects to the page that the request came from if it is of this site, else to `fallback`. */
  back(fallback = '/', status = 302): this {
    return this.redirect(sameOriginReferer(requestOf(this, 'back')) ?? fallback, status);
  }

  /**
   * A copy that flashes a value, or several, for the next request to read with `req.flash`.
   *
   * @example
   * return res.redirect('/posts').with('notice', 'Saved.');
   */
  with(key: string, value: unknown): this;
  with(values: object): this;
  with(key: string | object, value?: unknown): this {
    return addFlash(this.copyResponse(), { data: valuesToFlash(key, value) });
  }

  /** A copy that flashes input (the request's by default) for `req.old`, without passwords and files. */
  withInput(input: object = requestOf(this, 'withInput').all()): this {
    return addFlash(this.copyResponse(), { input: inputToFlash(input) });
  }

  /** A copy that flashes messages by field for `req.errors`. */
  withErrors(errors: FieldErrors): this {
    return addFlash(this.copyResponse(), { errors: errorsToFlash(errors) });
  }

  /** Whether the response carries flash data, whose cookie is only added when it is sent. */
  hasFlash(): boolean {
    return this.flashData !== undefined;
  }
}

// Each promise that is given a response looks for `then`. This ends the search before its base classes.
Object.defineProperty(Response.prototype, 'then', { value: undefined });

/** Outside the class, since a bundle has to rename one that names itself, and V8 then builds it more slowly. */
function addMacro(name: string, method: unknown): void {
  if (typeof method !== 'function') throw new TypeError(`The macro "${name}" must be a function.`);
  if (name in new Response() && !macroNames.has(name)) {
    throw new TypeError(`"${name}" is reserved by Response. Give the macro another name.`);
  }
  macroNames.add(name);
  Object.defineProperty(Response.prototype, name, { value: method, writable: true, configurable: true });
}

function exchangeOf(res: Response, method: string): Exchange {
  if (res.exchange !== undefined) return res.exchange;
  throw new Error(`res.${method}() needs the request. Call it on the handler's response, not on a new one.`);
}

function requestOf(res: Response, method: string): Request {
  return exchangeOf(res, method).request as Request;
}
