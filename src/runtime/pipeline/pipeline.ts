import { isThenable } from '../awaitable.js';
import { DeferredBody } from '../http/outgoing/deferred-body.js';
import { Request } from '../http/request.js';
import { excuseDeparture } from '../http/request/lifetime.js';
import type { Response } from '../http/response.js';
import { toResponse } from '../http/to-response.js';
import type { Layer } from './layers.js';

/** A response, at once if nothing had to be awaited. The promise never rejects. */
export type Outcome = Response | Promise<Response>;

/** A part of the pipeline. It never throws: an error becomes its response where it happens. */
export type Step = (req: Request, res: Response) => Outcome;

/** Turns an error into its response. */
export type Recover = (error: unknown, req: Request, res: Response) => Outcome;

/** Wraps a step in middleware, the first layer outermost. */
export function compose(layers: readonly Layer[], last: Step, recover: Recover): Step {
  return layers.reduceRight((inner, layer) => wrap(layer, inner, recover), last);
}

/** Makes the response from what a handler returned, awaiting it only if it must. */
export function settle(value: unknown, req: Request, res: Response, recover: Recover): Outcome {
  if (!isThenable(value)) return checked(toResponse(value, res), req, recover);
  return Promise.resolve(value).then(
    (awaited) => {
      try {
        return checked(toResponse(awaited, res), req, recover);
      } catch (error) {
        return recover(error, req, res);
      }
    },
    (error: unknown) => recover(excuseDeparture(error, req.exchange), req, res),
  );
}

/** A handler's file is looked up before its middleware goes on, so that a missing one is a 404 there too. */
function checked(res: Response, req: Request, recover: Recover): Outcome {
  const body = res.heldBody;
  if (!(body instanceof DeferredBody) || !body.check) return res;
  return body.check(req.exchange).then(
    () => res,
    (error: unknown) => recover(error, req, res),
  );
}

function wrap({ label, handle, params }: Layer, inner: Step, recover: Recover): Step {
  return (req, res) => {
    let downstream: Outcome | undefined;
    let returned = false;
    const next = (given?: Request | null, nextRes = res): Outcome => {
      const nextReq = given ?? req;
      if (returned) return refuseLateCall(label, req, res);
      // `next(error)` is how Express refuses a request, so it must never let one through.
      if (nextReq !== req && !(nextReq instanceof Request)) return (downstream = recover(nextReq, req, res));
      req.exchange.request = nextReq;
      req.exchange.response = nextRes;
      return (downstream = inner(nextReq, nextRes));
    };
    try {
      const value = handle(req, res, next, params);
      if (value === undefined || value === downstream || !isThenable(value)) {
        returned = true;
        return conclude(value, downstream, res);
      }
      return Promise.resolve(value)
        .then((awaited) => {
          returned = true;
          return conclude(awaited, downstream, res);
        })
        .catch((error: unknown) => {
          returned = true;
          return recover(excuseDeparture(error, req.exchange), req, res);
        });
    } catch (error) {
      returned = true;
      return recover(error, req, res);
    }
  };
}

/** Middleware that returns nothing passes on what `next()` gave it. */
function conclude(value: unknown, downstream: Outcome | undefined, res: Response): Outcome {
  return downstream && (value === undefined || value === downstream) ? downstream : toResponse(value, res);
}

/** Throwing here would land in a timer or a callback, and end the process. */
function refuseLateCall(label: string, req: Request, res: Response): Response {
  const advice =
    'Return a promise that settles after next(), or wrap Connect-style middleware in fromNode().';
  req.exchange.host.report(
    new Error(`The middleware ${label} called next() after it had returned. ${advice}`),
    req,
  );
  return res;
}
