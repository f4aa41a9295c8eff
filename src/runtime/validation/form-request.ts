import type { StandardSchemaV1 } from '@standard-schema/spec';
import type { Awaitable } from '../awaitable.js';
import { constructionSite } from '../container/container.js';
import { routeModel } from '../dispatch/route-model.js';
import type { Exchange } from '../http/exchange.js';
import { readPath } from '../http/input/dot-path.js';
import { Request } from '../http/request.js';
import type { RequestState } from '../http/request/request-base.js';
import type { Class } from '../keys.js';
import type { Rules } from './rules/rule-types.js';

/** Symbols, so that no property of a subclass can collide with them. */
const SOURCE = Symbol('source');
const VALIDATED = Symbol('validated');

/** The request whose form request the container is building. */
let building: Request | undefined;

/**
 * A request that is authorised, and then checked against `T`, before the handler that asks for it runs.
 * It is built by the container, so its constructor can ask for services.
 *
 * @example
 * export class UpdateAvatar extends FormRequest<{ avatar: UploadedFile }> {
 *   rules = { avatar: ['is_image', 'max_size[2048]'] };
 *   authorize() { return this.user() !== undefined; }
 * }
 */
export abstract class FormRequest<T = Record<string, unknown>> extends Request {
  /** Checks beyond the type, by dot path. `*` stands for every item. */
  declare readonly rules?: Rules | (() => Rules);
  /** A Standard Schema, such as Zod's or Valibot's, whose output becomes the validated data. */
  declare readonly schema?: StandardSchemaV1;
  /** @internal */
  [SOURCE]: Request | undefined;
  /** @internal */
  [VALIDATED]: { readonly data: unknown } | undefined;

  constructor() {
    super(building?.exchange as Exchange);
    // Asking counts as needing the request, so that no binding can share one form request between clients.
    constructionSite();
    if (building) adopt(this, building);
  }

  /** Whether the request may go on. Anything but `true` answers 403, and the input is not looked at. */
  authorize(): Awaitable<boolean> {
    return true;
  }

  /** The input that passed validation, or one value of it. `fallback` stands in for one that is absent. */
  validated(): T;
  validated<K extends keyof T & string>(key: K): T[K];
  validated<K extends keyof T & string, F>(key: K, fallback: F): Exclude<T[K], undefined> | F;
  validated<V = unknown>(path: `${string}.${string}`, fallback?: V): V;
  validated(path?: string, fallback?: unknown): unknown {
    const result = this[VALIDATED];
    if (!result)
      throw new Error('validated() has no data until validation has passed. Before that, use input().');
    return path === undefined ? result.data : readPath(result.data, path, fallback);
  }

  /**
   * The model of a route parameter, from `app.bind` or else from the `findForRoute` of `type`; 404 if there is none.
   *
   * @example
   * async authorize() { return (await this.model('post', Post)).authorId === this.user()?.id; }
   */
  model<M>(
    name: string,
    type?: { findForRoute(value: string, req: Request): Awaitable<M | null | undefined> },
  ): Awaitable<M> {
    return routeModel<M>(this, name, type);
  }

  /**
   * A subclass's constructor takes services, so a copy cannot be made by calling it.
   * @internal
   */
  protected override copy(changes: RequestState): this {
    const source = this[SOURCE]?.['copy'](changes);
    const blank = Object.create(Object.getPrototypeOf(this) as object) as this;
    return Object.assign(blank, this, source, { [SOURCE]: source });
  }
}

/** Has the container build a form request that is a view of `req`, even within its field initialisers. */
export function buildFormRequest<F extends FormRequest<unknown>>(req: Request, type: Class<F>): F {
  const outer = building;
  building = req;
  try {
    return adopt(req.make(type), req);
  } finally {
    building = outer;
  }
}

/** Gives a form request the data that `validated` returns. */
export function markValidated<F extends FormRequest<unknown>>(form: F, data: unknown): F {
  form[VALIDATED] = { data };
  return form;
}

/** The two share their state, so that what is merged into one is seen by the other. */
function adopt<F extends FormRequest<unknown>>(form: F, req: Request): F {
  return Object.assign(form, { exchange: req.exchange, state: req['ownState'](), [SOURCE]: req });
}
