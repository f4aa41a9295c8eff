import { andThen, type Awaitable } from '../awaitable.js';
import { HttpError } from '../http/http-error.js';
import type { Request } from '../http/request.js';
import type { Class } from '../keys.js';
import { MAX_FAILURES, validationError, type Part } from './failures.js';
import { buildFormRequest, markValidated, type FormRequest } from './form-request.js';
import { runCheck } from './nesting.js';
import { applyRules } from './rules/apply-rules.js';
import { applySchema } from './standard-schema.js';
import { failuresOf, inputOf, type Validator } from './validate.js';

/** Builds a form request, and gives it once it is authorised (else 403) and valid (else 422). */
export function resolveFormRequest<F extends FormRequest<unknown>>(
  req: Request,
  type: Class<F>,
  validator: Validator,
): Awaitable<F> {
  const form = buildFormRequest(req, type);
  return andThen<unknown, F>(form.authorize(), (verdict) => {
    if (verdict !== true) throw new HttpError(403, 'You are not allowed to do this.');
    return andThen(validateForm(form, validator), ({ data }) => markValidated(form, data));
  });
}

/** The data is boxed, since it may have a key named `then`. */
function validateForm(form: FormRequest<unknown>, validator: Validator): Awaitable<{ data: unknown }> {
  const part = partFor(form);
  const { data: sent, origin } = inputOf(form, part);
  const outcome = runCheck(validator.check, sent, origin);
  const checked = outcome.output;
  const typeFailures = failuresOf(outcome);
  if (checked === undefined || typeFailures.length >= MAX_FAILURES) throw validationError(typeFailures, part);

  return andThen(applyRules(form, { checked, sent }, typeFailures), (ruleFailures) =>
    andThen(applySchema(form.schema, validator, checked, typeFailures), (result) => {
      const failures = [...typeFailures, ...ruleFailures, ...result.failures];
      if (failures.length > 0) throw validationError(failures, part);
      return result;
    }),
  );
}

/** Methods such as DELETE are sent both with and without a body. */
function partFor(req: Request): Part {
  const method = req.getRealMethod();
  if (method === 'GET' || method === 'HEAD') return 'query';
  if (method === 'POST' || method === 'PUT' || method === 'PATCH') return 'body';
  return req.getParsedBody() === undefined ? 'query' : 'body';
}
