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

function wrap(layer: Layer, inner: Step, recover: Recover): Step {
  return (req, res) => new Passage(layer, inner, recover, req, res).run();
}

/** One request's way through one middleware. */
class Passage {
  /** What `next()` gave. */
  private downstream: Outcome | undefined = undefined;
  private hasReturned = false;

  constructor(
    private readonly layer: Layer,
    private readonly inner: Step,
    private readonly recover: Recover,
    private readonly req: Request,
    private readonly res: Response,
  ) {}

  run(): Outcome {
    const { handle, params } = this.layer;
    try {
      // A bundle names a function that is put in a variable each time it is made, which costs more than all this.
      const value = handle(this.req, this.res, (req, res) => this.next(req, res), params);
      if (value === this.downstream || !isThenable(value)) return this.conclude(value);
      return Promise.resolve(value).then(
        (awaited) => this.conclude(awaited),
        (error: unknown) => this.fail(error),
      );
    } catch (error) {
      return this.fail(error);
    }
  }

  private next(given?: Request | null, res = this.res): Outcome {
    if (this.hasReturned) return refuseLateCall(this.layer.label, this.req, this.res);
    const req = given ?? this.req;
    // `next(error)` is how Express refuses a request, so it must never let one through.
    if (req !== this.req && !(req instanceof Request))
      return (this.downstream = this.recover(req, this.req, this.res));
    this.req.exchange.request = req;
    this.req.exchange.response = res;
    return (this.downstream = this.inner(req, res));
  }

  /** Middleware that returns nothing passes on what `next()` gave it. */
  private conclude(value: unknown): Outcome {
    const { downstream } = this;
    this.hasReturned = true;
    if (downstream && (value === undefined || value === downstream)) return downstream;
    try {
      return toResponse(value, this.res);
    } catch (error) {
      return this.fail(error);
    }
  }

  private fail(error: unknown): Outcome {
    this.hasReturned = true;
    return this.recover(excuseDeparture(error, this.req.exchange), this.req, this.res);
  }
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
