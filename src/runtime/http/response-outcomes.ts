import { describeFailure, setProblem } from './problem.js';
import { ResponseContent } from './response-content.js';

/**
 * The layer of `Response` with a method for each common status.
 *
 * The error methods send problem+json when given nothing, a message, or messages by field. Other data is
 * sent as JSON, unchanged.
 */
export abstract class ResponseOutcomes extends ResponseContent {
  /** 200, with the data as JSON. */
  ok(data?: unknown): this {
    return this.succeedWith(200, data);
  }

  /** 201, with the data as JSON. */
  created(data?: unknown): this {
    return this.succeedWith(201, data);
  }

  /** 202, with the data as JSON. */
  accepted(data?: unknown): this {
    return this.succeedWith(202, data);
  }

  /** 204, with no body. */
  noContent(): this {
    return this.holdBody(undefined, undefined, 204);
  }

  /** 400, with a message or messages by field. */
  badRequest(error?: unknown): this {
    return this.failWith(400, error);
  }

  /** 401, with a message. */
  unauthorized(error?: unknown): this {
    return this.failWith(401, error);
  }

  /** 403, with a message. */
  forbidden(error?: unknown): this {
    return this.failWith(403, error);
  }

  /** 404, with a message. */
  notFound(error?: unknown): this {
    return this.failWith(404, error);
  }

  /** 409, with a message. */
  conflict(error?: unknown): this {
    return this.failWith(409, error);
  }

  /**
   * 422, with a message or messages by field.
   *
   * @example
   * res.unprocessable({ email: ['This address is taken.'] });
   */
  unprocessable(errors?: unknown): this {
    return this.failWith(422, errors);
  }

  /** 500, with a message. An `Error` is not shown unless `app.debug` is on. */
  serverError(error?: unknown): this {
    return this.failWith(500, error);
  }

  /** @internal */
  private succeedWith(status: number, data: unknown): this {
    return data === undefined ? this.status(status) : this.json(data, status);
  }

  /** @internal */
  private failWith(status: number, error: unknown): this {
    const problem = describeFailure(status, error, this.exchange?.host.debug);
    return problem === undefined ? this.json(error, status) : setProblem(this, problem);
  }
}
