import { andThen } from '../awaitable.js';
import { RequestReceived, ResponseSent } from '../events/event.js';
import type { EventDispatcher } from '../events/event-dispatcher.js';
import type { HookManager } from '../hooks/hook-manager.js';
import { receiveBody } from '../http/body/receive.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import { answersPreflight } from '../middleware/cors.js';
import type { Layer, LayerResolver } from '../pipeline/layers.js';
import { compose, type Recover, type Step } from '../pipeline/pipeline.js';
import type { RouteCollector } from '../router/collector.js';
import type { RouteRegistry } from '../router/route-registry.js';
import type { Tracing } from '../tracing/tracing.js';
import { HookSteps } from './hook-steps.js';
import { Recovery } from './recovery.js';
import { RoutingStep } from './routing-step.js';

/** The parts of an application that decide what happens to a request. */
export interface PlanSources {
  readonly collector: RouteCollector;
  readonly routes: RouteRegistry;
  readonly layers: LayerResolver;
  readonly hooks: HookManager;
  readonly events: EventDispatcher;
  readonly tracing: Tracing;
}

/** Everything between a request and its response, with only the hooks that are in use. */
export interface RequestPlan {
  readonly respond: Step;
  readonly recover: Recover;
  /** Missing when nobody listens. */
  readonly afterSend: ((req: Request, res: Response) => Promise<void>) | undefined;
}

const GLOBAL = 'the global middleware';

export function planRequests(sources: PlanSources): RequestPlan {
  const recovery = new Recovery(sources.hooks);
  const { recover } = recovery;
  const steps = new HookSteps(sources.hooks, recover);
  const routing = new RoutingStep(sources.routes.index(), steps, recovery).step;
  const layers = sources.layers.resolve(sources.collector.globalMiddleware, GLOBAL);
  const inner = compose(layers, routing, recover);
  const announced = announce(sources, steps, filteredMiddleware(sources, steps, routing, recover) ?? inner);
  const received = withBody(steps.before('request.received', announced), withCors(layers, recover));
  const respond = sources.tracing.around(steps.after('response.before_send', received));
  return { respond, recover, afterSend: afterSend(sources) };
}

function withBody(step: Step, recover: Recover): Step {
  return (req, res) => {
    const body = receiveBody(req);
    if (!body) return step(req, res);
    return body.then(
      () => step(req, res),
      (error: unknown) => recover(error, req, res),
    );
  };
}

/** A refused body reaches no middleware but `cors`, without which a page of another origin can't read why. */
function withCors(layers: readonly Layer[], recover: Recover): Recover {
  const cors = layers.filter(({ handle }) => answersPreflight(handle));
  return (error, req, res) => compose(cors, (...last) => recover(error, ...last), recover)(req, res);
}

function announce({ events }: PlanSources, steps: HookSteps, step: Step): Step {
  if (!events.hasListeners(RequestReceived)) return step;
  return steps.guarded(async (req, res) => {
    await events.deliver(RequestReceived, new RequestReceived(req), req);
    return step(req, res);
  });
}

/** The global middleware as a filter chooses it for each request, if there is such a filter. */
function filteredMiddleware(
  sources: PlanSources,
  steps: HookSteps,
  routing: Step,
  recover: Recover,
): Step | undefined {
  const { collector, layers, hooks } = sources;
  if (!hooks.hasHook('request.middleware')) return undefined;
  return steps.guarded((req, res) =>
    andThen(hooks.applyFilter('request.middleware', [...collector.globalMiddleware], req), (list) =>
      compose(layers.resolve(list, GLOBAL), routing, recover)(req, res),
    ),
  );
}

function afterSend({ hooks, events }: PlanSources): RequestPlan['afterSend'] {
  if (!hooks.hasHook('response.after_send') && !events.hasListeners(ResponseSent)) return undefined;
  return async (req, res) => {
    const report = (error: unknown): void => req.exchange.host.report(error, req);
    await (async () => hooks.doAction('response.after_send', res, req))().catch(report);
    await events.deliver(ResponseSent, new ResponseSent(req, res), req).catch(report);
  };
}
