import { andThen, type Awaitable } from '../awaitable.js';
import type { HookManager } from '../hooks/hook-manager.js';
import { Request } from '../http/request.js';
import { toResponse } from '../http/to-response.js';
import type { Recover, Step } from '../pipeline/pipeline.js';
import { attempt } from './recovery.js';

type RequestHook =
  'request.received' | 'request.before_routing' | 'request.after_routing' | 'middleware.before';
type ResponseHook = 'middleware.after' | 'response.before_send';

/** Puts hooks around steps. A hook with no callbacks leaves the step as it is, and so costs nothing. */
export class HookSteps {
  constructor(
    private readonly hooks: HookManager,
    private readonly recover: Recover,
  ) {}

  /** Filters the request, then runs `step`. */
  before(name: RequestHook, step: Step): Step {
    if (!this.hooks.hasHook(name)) return step;
    const context = name === 'request.after_routing' || name === 'middleware.before';
    return this.guarded((req, res) => {
      const filtered = this.hooks.applyFilter<string, unknown>(
        name,
        req,
        ...(context ? [req.exchange.route] : []),
      );
      return andThen(filtered, (next) => {
        if (!(next instanceof Request))
          throw new TypeError(`A filter of ${name} must return the request or nothing.`);
        req.exchange.request = next as Request;
        return step(next as Request, res);
      });
    });
  }

  /** Runs `step`, then filters its response. */
  after(name: ResponseHook, step: Step): Step {
    if (!this.hooks.hasHook(name)) return step;
    const filter = this.guarded((req, res) =>
      andThen(this.hooks.applyFilter(name, res, req), (value) => toResponse(value, res)),
    );
    return this.guarded((req, res) =>
      andThen(step(req, res), (made) => filter(req.exchange.request ?? req, made)),
    );
  }

  /** Makes a step of code that may throw or reject. */
  guarded(run: (...args: Parameters<Step>) => Awaitable<Awaited<ReturnType<Step>>>): Step {
    return (req, res) =>
      attempt(
        () => run(req, res),
        (error) => this.recover(error, req, res),
      );
  }
}
