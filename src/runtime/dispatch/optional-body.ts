import type { Request } from '../http/request.js';
import { validateBody, type Validator } from '../validation/validate.js';

/**
 * The checked body for an optional parameter, which does without when the client sent none. As with
 * `validateBody`, the body's own type is `never`, so that the result fits any optional parameter.
 */
export function optionalBody(req: Request, validator: Validator): undefined {
  const isEmpty = req.getParsedBody() === undefined && !req.exchange.content?.bytes.length;
  return isEmpty ? undefined : validateBody(req, validator);
}
