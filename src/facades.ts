import type { Exchange } from './runtime/http/exchange.js';
import { Request as HttpRequest } from './runtime/http/request.js';
import { Response as HttpResponse } from './runtime/http/response.js';
import { trackContexts } from './runtime/request-context.js';
import type { Router } from './runtime/router/router.js';
import { SetupError } from './runtime/setup-error.js';

const contexts = trackContexts();

/** Properties that loaders, test runners and `await` probe for on whatever they are given. */
const PROBES = new Set<PropertyKey>(['then', '__esModule', 'prototype', 'constructor', 'toJSON']);

/** An object that hands each use on to whatever `current` gives at that moment. */
function facade<T extends object>(current: (key: string) => object): T {
  return new Proxy({} as T, {
    get(_, key) {
      if (typeof key === 'symbol' || PROBES.has(key)) return undefined;
      const target = current(key);
      const value: unknown = Reflect.get(target, key);
      return typeof value === 'function' ? (value.bind(target) as unknown) : value;
    },
  });
}

function outside(name: string, place: string): never {
  throw new SetupError(`The ${name} facade works only ${place}.`);
}

function currentExchange(name: string): Exchange {
  return contexts.getStore()?.exchange ?? outside(name, 'while a request is being handled');
}

/**
 * The response to the current request.
 *
 * @example
 * return response().json({ saved: true }, 201);
 */
export function response(): HttpResponse {
  return currentExchange('Response').response!;
}

/** The current request: `Request.input('name')`. */
export const Request: HttpRequest & Pick<typeof HttpRequest, 'capture'> = facade((key) =>
  key === 'capture' ? HttpRequest : currentExchange('Request').request!,
);
export type Request<P extends string = string> = HttpRequest<P>;

/** The current response, with the constants of its class: `Response.json(data, Response.HTTP_CREATED)`. */
export const Response: HttpResponse & Omit<typeof HttpResponse, 'prototype'> = facade((key) =>
  key.startsWith('HTTP_') || Object.hasOwn(HttpResponse, key) ? HttpResponse : response(),
);
export type Response = HttpResponse;

/** The router of the route file or provider that is running: `Route.get('/users', 'UserController@index')`. */
export const Route: Router = facade(
  () =>
    contexts.getStore()?.router ?? outside('Route', "inside a route file's default export, or a provider"),
);
