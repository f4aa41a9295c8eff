import { andThen, isThenable, type Awaitable } from '../awaitable.js';
import type { HookManager } from '../hooks/hook-manager.js';
import { HttpError } from '../http/http-error.js';
import { problemResponse } from '../http/problem.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import { toResponse } from '../http/to-response.js';
import type { Outcome, Recover } from '../pipeline/pipeline.js';

/** Runs `action`, and gives what it throws or rejects with to `onError`. */
export function attempt<T>(
  action: () => Awaitable<T>,
  onError: (error: unknown) => Awaitable<T>,
): T | Promise<T> {
  let result: Awaitable<T>;
  try {
    result = action();
    if (isThenable(result)) return Promise.resolve(result).catch(onError);
  } catch (error) {
    result = onError(error);
  }
  return isThenable(result) ? Promise.resolve(result) : result;
}

/** Logs an error, unless it is a refusal that was meant for the client. */
export function logUnexpected(error: unknown, req: Request): void {
  if (!(error instanceof HttpError) || error.status >= 500) req.exchange.host.report(error, req);
}

/** Makes error responses, with the hooks that may watch or reshape them. */
export class Recovery {
  constructor(private readonly hooks: HookManager) {}

  /** For an error that was thrown. */
  readonly recover: Recover = (error, req, res) => {
    logUnexpected(error, req);
    const watched = attempt(
      () => this.hooks.doAction('exception.thrown', error, req),
      (failure) => req.exchange.host.report(failure, req),
    );
    return isThenable(watched)
      ? watched.then(() => this.refuse(error, req, res))
      : this.refuse(error, req, res);
  };

  /** For a refusal of the router's own, where nothing was thrown. A filter's error is not filtered again. */
  refuse(error: unknown, req: Request, res: Response): Outcome {
    const problem = problemResponse(error, res);
    return attempt(
      () => {
        const filtered = this.hooks.applyFilter('error.handling', problem, error, req);
        return andThen(filtered, (value) => toResponse(value, problem));
      },
      (failure) => {
        logUnexpected(failure, req);
        return problemResponse(failure, res);
      },
    );
  }
}
