import { STATUS_CODES } from 'node:http';

/** What an `HttpError` may carry besides its status and detail. */
export interface HttpErrorOptions {
  /** Headers for the error response, such as `Retry-After`. */
  readonly headers?: Readonly<Record<string, string>>;
  /** Messages by field, as a 422 has. */
  readonly errors?: Readonly<Record<string, readonly string[]>>;
  readonly cause?: unknown;
}

/**
 * An error whose status and detail are meant for the client.
 *
 * @example
 * throw new HttpError(404, 'There is no such post.');
 */
export class HttpError extends Error {
  override readonly name: string = 'HttpError';
  readonly headers: Readonly<Record<string, string>> | undefined;
  readonly errors: Readonly<Record<string, readonly string[]>> | undefined;

  constructor(
    readonly status: number,
    readonly detail?: string,
    options: HttpErrorOptions = {},
  ) {
    super(detail ?? STATUS_CODES[status], 'cause' in options ? { cause: options.cause } : undefined);
    if (!Number.isInteger(status) || status < 400 || status > 599) {
      throw new RangeError(`The status of an HttpError must be from 400 to 599, not ${status}.`);
    }
    this.headers = options.headers;
    this.errors = options.errors;
  }
}
