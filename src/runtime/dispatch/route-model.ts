import { Application } from '../application.js';
import { andThen, type Awaitable } from '../awaitable.js';
import type { Request } from '../http/request.js';
import { SetupError } from '../setup-error.js';
import { ModelNotFoundError } from './model-not-found-error.js';

/** A class that finds its instances by a route parameter. */
interface Model {
  findForRoute(value: string, req: Request): unknown;
}

/** A model that this request has found, and the function or class that found it. */
interface Lookup {
  readonly finder: unknown;
  readonly found: unknown;
}

/**
 * The model that a route parameter names: from `app.bind`, else from the class. None is a 404.
 * An optional parameter that the URL left out gives `undefined`. A request looks each one up once, so that
 * what a form request authorises is what the handler gets.
 */
export function routeModel<T = never>(req: Request, name: string, model?: Model): Awaitable<T> {
  const { exchange } = req;
  const { params } = exchange;
  if (!Object.hasOwn(params, name)) return undefined as T;
  const value = params[name]!;
  const binder = req.make(Application).parts.collector.binders.get(name);
  const finder = binder ?? model;
  const known = exchange.scope?.get(name) as Lookup | undefined;
  if (known && (!finder || finder === known.finder)) return known.found as T;
  if (!finder) throw new SetupError(`There is no bind('${name}') to find the model for {${name}}.`);
  return andThen(binder ? binder(value, req) : model?.findForRoute(value, req), (found) => {
    if (found === undefined || found === null) throw new ModelNotFoundError(name, value);
    (exchange.scope ??= new Map()).set(name, { finder, found } satisfies Lookup);
    return found as T;
  });
}
