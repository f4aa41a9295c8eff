import { HttpError } from '../http/http-error.js';

/** The 403 of a policy that did not allow an ability. */
export class AuthorizationError extends HttpError {
  override readonly name: string = 'AuthorizationError';

  constructor(
    readonly ability: string,
    readonly subject?: unknown,
  ) {
    super(403, 'You are not allowed to do this.');
  }
}
