import type { Application } from '../application.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';

/**
 * The base of events. A listener of a class also hears its subclasses.
 *
 * @example
 * export class UserRegistered extends Event {
 *   constructor(readonly user: User) { super(); }
 * }
 */
export class Event {
  #stopped = false;

  /** Keeps the event from the listeners that have not yet run. */
  stopPropagation(): void {
    this.#stopped = true;
  }

  /** Whether a listener has stopped the event. */
  isPropagationStopped(): boolean {
    return this.#stopped;
  }
}

/** The application has booted. Also known as `'app.started'`. */
export class ApplicationStarted extends Event {
  constructor(readonly app: Application) {
    super();
  }
}

/** A request has arrived, and no middleware has run yet. Also known as `'request.received'`. */
export class RequestReceived extends Event {
  constructor(readonly request: Request) {
    super();
  }
}

/** A response has gone out, or its client has left. Also known as `'response.sent'`. */
export class ResponseSent extends Event {
  constructor(
    readonly request: Request,
    readonly response: Response,
  ) {
    super();
  }
}
