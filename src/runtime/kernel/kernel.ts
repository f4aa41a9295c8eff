import type { RequestListener } from 'node:http';
import { Exchange, type HttpHost } from '../http/exchange.js';
import { problemResponse } from '../http/problem.js';
import { Request } from '../http/request.js';
import { whenOver } from '../http/request/lifetime.js';
import { Response } from '../http/response.js';
import { sendResponse } from '../http/send-response.js';
import { contexts } from '../request-context.js';
import type { Router } from '../router/router.js';
import { logUnexpected } from './recovery.js';
import { planRequests, type PlanSources, type RequestPlan } from './request-plan.js';

/** Takes each request from Node through the plan, and sends what comes out. */
export class Kernel {
  /** While set, each response closes its connection. */
  draining = false;
  #plan: RequestPlan | undefined;

  constructor(
    private readonly router: Router,
    private readonly host: HttpHost,
    private readonly sources: PlanSources,
  ) {}

  /** The listener for another's server. */
  readonly handle: RequestListener = (incoming, outgoing) =>
    this.#begin(new Exchange(incoming, outgoing, this.host));

  /** The listener for Helix's own server, which shows its requests to no one else. */
  readonly serve: RequestListener = (incoming, outgoing) =>
    this.#begin(new Exchange(incoming, outgoing, this.host, 'private'));

  /** Links routes and middleware, unless nothing has changed since the last time. */
  plan(): RequestPlan {
    return (this.#plan ??= planRequests(this.sources));
  }

  invalidate(): void {
    this.#plan = undefined;
  }

  #begin(exchange: Exchange): void {
    if (contexts) contexts.run({ router: this.router, exchange }, () => this.#respond(exchange));
    else this.#respond(exchange);
  }

  #respond(exchange: Exchange): void {
    const req = (exchange.request = new Request(exchange));
    const res = (exchange.response = new Response(exchange));
    try {
      const plan = this.plan();
      const outcome = plan.respond(req, res);
      if (!(outcome instanceof Promise)) return this.#send(plan, exchange, outcome);
      exchange.answering = outcome.then(
        (made) => this.#send(plan, exchange, made),
        (error: unknown) => this.#giveUp(exchange, error),
      );
    } catch (error) {
      this.#giveUp(exchange, error);
    }
  }

  #send(plan: RequestPlan, exchange: Exchange, res: Response): void {
    if (this.draining) exchange.outgoing!.shouldKeepAlive = false;
    exchange.response = res;
    try {
      if (plan.afterSend)
        whenOver(exchange, () => void plan.afterSend?.(exchange.request!, exchange.response!));
      const sending = sendResponse(res, exchange);
      if (sending) sending.catch((error: unknown) => this.#sendInstead(plan, exchange, error));
    } catch (error) {
      void this.#sendInstead(plan, exchange, error);
    }
  }

  /** For a response that failed before its first byte, such as that of a missing file. */
  async #sendInstead(plan: RequestPlan, exchange: Exchange, error: unknown): Promise<void> {
    try {
      exchange.response = await plan.recover(error, exchange.request!, exchange.response!);
      await sendResponse(exchange.response, exchange);
    } catch (failure) {
      this.#giveUp(exchange, failure);
    }
  }

  /** The last resort runs none of the app's code, so that the client always gets an end. */
  #giveUp(exchange: Exchange, error: unknown): void {
    logUnexpected(error, exchange.request!);
    if (exchange.outgoing!.headersSent) exchange.outgoing!.destroy();
    else void sendResponse(problemResponse(error, new Response(exchange)), exchange);
  }
}
