import type { IncomingMessage, ServerResponse } from 'node:http';
import { andThen, isThenable } from '../awaitable.js';
import { unpark } from '../http/body/parking.js';
import { HttpError } from '../http/http-error.js';
import type { MiddlewareFunction } from '../pipeline/middleware.js';

/** Connect-style middleware. */
export type NodeMiddleware = {
  // A method's parameters are compared both ways, which admits middleware that is typed for Express.
  call(req: IncomingMessage, res: ServerResponse, next: (error?: unknown) => void): unknown;
}['call'];

/** Such middleware marks a client's mistake with a status, as http-errors does. */
function translate(error: unknown): Error {
  if (!(error instanceof Error)) return new Error(`Middleware failed with: ${String(error)}`);
  const { status, statusCode = status } = error as { status?: unknown; statusCode?: unknown };
  const refusal = Number.isInteger(statusCode) && Number(statusCode) >= 400 && Number(statusCode) < 500;
  return refusal && !(error instanceof HttpError) ? new HttpError(Number(statusCode), error.message) : error;
}

/**
 * Adapts Connect-style middleware. It may set headers or end the response, but can't read the body.
 *
 * @example
 * app.use(fromNode(helmet()));
 */
export function fromNode(middleware: NodeMiddleware): MiddlewareFunction {
  const run: MiddlewareFunction = (req, res, next) => {
    const { incoming } = req.exchange;
    const outgoing = req.exchange.outgoing!;
    let outcome: { error: unknown } | undefined;
    let wake: (() => void) | undefined;
    const done = (error?: unknown): void => {
      outcome ??= { error };
      wake?.();
    };
    const proceed = (): unknown => {
      if (outcome?.error) throw translate(outcome.error);
      return outcome && !outgoing.writableEnded ? next() : res.status(outgoing.statusCode);
    };
    const result = middleware(incoming, outgoing, done);
    if (isThenable(result)) result.then(undefined, (error) => done(error ?? 'a rejected promise'));
    if (outcome || outgoing.writableEnded || outgoing.closed) return proceed();
    return new Promise<void>((resolve) => outgoing.once('close', (wake = resolve))).then(proceed);
  };
  const adapted: MiddlewareFunction = (req, res, next, params) =>
    andThen(unpark(req.exchange), () => run(req, res, next, params));
  return Object.defineProperty(adapted, 'name', { value: middleware.name || 'fromNode' });
}
