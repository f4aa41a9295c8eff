import { HttpError } from '../http/http-error.js';

/** The 404 of a route parameter that names no model. */
export class ModelNotFoundError extends HttpError {
  override readonly name: string = 'ModelNotFoundError';

  constructor(
    /** The name of the route parameter. */
    readonly param: string,
    readonly value: string,
  ) {
    super(404, `No ${param} was found for "${value}".`);
  }
}
