import type { Awaitable } from '../runtime/awaitable.js';
import type { Request } from '../runtime/http/request.js';
import type { Class } from '../runtime/keys.js';

export type Check = (value: unknown, key: never, run: never) => unknown;
export declare function validateBody(req: Request, validator: Check): never;
export declare function validateQuery(req: Request, validator: Check): never;
export declare function resolveFormRequest<F>(req: Request, form: Class<F>, validator: Check): Awaitable<F>;
