import { HttpError } from '../http/http-error.js';
import type { Request } from '../http/request.js';

import { validationError, type Failure, type Part } from './failures.js';
import { runCheck, type Outcome } from './nesting.js';
import { isPlainInput, type Check, type Origin } from './run.js';

/** What the compiler generates for an input type. */
export interface Validator {
  readonly check: Check;
  /** For a flat object: the output for plain input that is valid just as it is, and nothing for any other. */
  readonly copy?: (value: unknown) => object | undefined;
  /** The properties of a form request's type that its schema knows nothing of, and would drop. */
  readonly outsideSchema?: readonly string[];
}

/** The checked body, or else a 422. The result is typed `never` so that it fits any parameter. */
export function validateBody(req: Request, validator: Validator): never {
  const { data, origin } = inputOf(req, 'body');
  return validate(validator, data, origin, 'body') as never;
}

/** The checked query, or else a 422. The result is typed `never` so that it fits any parameter. */
export function validateQuery(req: Request, validator: Validator): never {
  return validate(validator, req.getQueryParams(), 'text', 'query') as never;
}

/** Checked data, or else a 422. */
export function validate(validator: Validator, data: unknown, origin: Origin, part: Part): unknown {
  const copy = validator.copy && isPlainInput(origin) ? validator.copy(data) : undefined;
  if (copy) return copy;
  const outcome = runCheck(validator.check, data, origin);
  if (outcome.failureCount > 0) throw validationError(failuresOf(outcome), part);
  return outcome.output;
}

/** One part of a request's input. A body that cannot be parsed must not pass for an empty one. */
export function inputOf(req: Request, part: Part): { data: unknown; origin: Origin } {
  if (part === 'query') return { data: req.getQueryParams(), origin: 'text' };
  const { content } = req.exchange;
  if (content?.kind === 'raw' && content.bytes.length > 0 && req.getParsedBody() === undefined) {
    throw new HttpError(415, 'Send the body as JSON or as a form, and say which in Content-Type.');
  }
  const { data, isText } = req.bodySource();
  return { data, origin: isText ? 'text' : data === content?.parsed?.data ? 'json' : 'data' };
}

/** The failures of a whole input, with their paths from its root. */
export function failuresOf({ failures = [] }: Outcome): Failure[] {
  return failures.map(({ keysOutwards, predicate }) => ({
    path: keysOutwards.slice(0, -1).reverse(),
    predicate,
  }));
}
