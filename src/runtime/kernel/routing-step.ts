import { allowedMethods } from '../../routing/unmatched.js';
import type { Closure } from '../compiled-app.js';
import { receiveMultipart } from '../http/body/receive.js';
import { HttpError } from '../http/http-error.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import { answersPreflight, requestedMethod } from '../middleware/cors.js';
import { compose, settle, type Outcome, type Step } from '../pipeline/pipeline.js';
import type { LinkedRoute, RoutePlan } from '../router/linked-route.js';
import type { RouteIndex } from '../router/route-index.js';
import type { HookSteps } from './hook-steps.js';
import type { Recovery } from './recovery.js';

/** The step inside the global middleware: it finds the route and runs it, or says why there is none. */
export class RoutingStep {
  readonly step: Step;
  readonly #answer: Step;

  constructor(
    private readonly index: RouteIndex,
    private readonly hooks: HookSteps,
    private readonly recovery: Recovery,
  ) {
    for (const route of index.routes) route.plan.step = undefined;
    const unmatched = hooks.guarded((req, res) => this.#unmatched(req, res));
    this.#answer = hooks.before('request.after_routing', (req, res) => {
      const plan = (req.exchange.route as LinkedRoute | undefined)?.plan;
      return plan ? (plan.step ??= this.#compose(plan))(req, res) : unmatched(req, res);
    });
    this.step = hooks.before('request.before_routing', (req, res) => this.#route(req, res));
  }

  #route(req: Request, res: Response): Outcome {
    try {
      this.#match(req);
    } catch (error) {
      const cause = error instanceof URIError ? new HttpError(400, error.message) : error;
      return this.recovery.recover(cause, req, res);
    }
    return this.#answer(req, res);
  }

  #match(req: Request): void {
    const path = req.getPath();
    const found =
      this.index.find(req.method(), path) ??
      (this.index.allowed(path).length === 0 ? this.index.fallback(path) : undefined);
    req.exchange.route = found?.route;
    if (found) req.exchange.params = found.params;
  }

  #compose({ layers, dispatch, closure }: RoutePlan): Step {
    const { recover } = this.recovery;
    const call: Step = (req, res) => {
      try {
        return settle(dispatch(req, res, closure as Closure), req, res, recover);
      } catch (error) {
        return recover(error, req, res);
      }
    };
    const handle: Step = (req, res) => {
      const uploads = receiveMultipart(req);
      if (!uploads) return call(req, res);
      return uploads.then(
        () => call(req, res),
        (error: unknown) => recover(error, req, res),
      );
    };
    const inner = this.hooks.before('middleware.before', compose(layers, handle, recover));
    return this.hooks.after('middleware.after', inner);
  }

  #unmatched(req: Request, res: Response): Outcome {
    const [method, path] = [req.method(), req.getPath()];
    const methods = this.index.allowed(path);
    if (methods.length === 0) {
      return this.recovery.refuse(new HttpError(404, `No route matches ${path}.`), req, res);
    }
    const Allow = allowedMethods(methods).join(', ');
    if (method === 'OPTIONS') return this.#options(req, res.header('Allow', Allow));
    const error = new HttpError(405, `${path} does not accept ${method}.`, { headers: { Allow } });
    return this.recovery.refuse(error, req, res);
  }

  /** A preflight carries no credentials, so of the asked-about route's middleware only `cors` sees it. */
  #options(req: Request, res: Response): Outcome {
    const asked = requestedMethod(req);
    const target = asked === undefined ? undefined : this.index.find(asked, req.getPath());
    const layers = target?.route.plan.layers.filter(({ handle }) => answersPreflight(handle)) ?? [];
    return compose(layers, (_, last) => last.noContent(), this.recovery.recover)(req, res);
  }
}
