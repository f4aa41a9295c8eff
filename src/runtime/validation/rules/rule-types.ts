import type { Awaitable } from '../../awaitable.js';
import type { Request } from '../../http/request.js';

/** Declared as a method, so that a rule may annotate its value with the type that it has been checked for. */
interface Checker {
  check(value: unknown, req: Request, path: string): Awaitable<string | boolean | null | undefined | void>;
}

/**
 * A named rule such as `'max_size[2048]'`, or a function of the value, the request and the value's dot path.
 * A function passes by giving `true` or nothing, and fails by giving a message or `false`.
 */
export type Rule = string | Checker['check'];

/** The rules of a form request, by dot path. */
export type Rules = Readonly<Record<string, Rule | readonly Rule[] | undefined>>;
