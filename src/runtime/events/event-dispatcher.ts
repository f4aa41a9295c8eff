import { keyLabel } from '../container/binding.js';
import type { Container } from '../container/container.js';
import type { Request } from '../http/request.js';
import { classLineage, isClass } from '../classes.js';
import type { AbstractClass, Class } from '../keys.js';
import { ApplicationStarted, Event, RequestReceived, ResponseSent } from './event.js';

/** A function, or a class or object with `handle`. A class comes from the container. */
export type Listener<E> =
  ((event: E) => unknown) | { handle(event: E): unknown } | Class<{ handle(event: E): unknown }>;

/** The payload of each event that goes by a name. Declare your own by module augmentation. */
export interface Events {
  'app.started': ApplicationStarted;
  'request.received': RequestReceived;
  'response.sent': ResponseSent;
}

/** What a listener of a class or of a name receives. For an undeclared name, annotate the listener. */
export type EventOf<K> = K extends AbstractClass<infer E> ? E : K extends keyof Events ? Events[K] : never;

/** An event class or an event's name. */
export type EventKey = AbstractClass<object> | keyof Events | (string & Record<never, never>);

const BUILT_IN = new Map<EventKey, EventKey>([
  ['app.started', ApplicationStarted],
  ['request.received', RequestReceived],
  ['response.sent', ResponseSent],
]);

interface Subscription {
  readonly order: number;
  readonly listener: Listener<never>;
}

/** The keys that hear an event. A class also goes by its name, since the key of an object can't be a class. */
function lineage(key: EventKey): EventKey[] {
  if (typeof key === 'string') return [key];
  return classLineage(key).flatMap((type) => [type as EventKey, type.name]);
}

/** Calls the listeners of an event one after another, in the order they were added. */
export class EventDispatcher {
  readonly #container: Container;
  readonly #changed: () => void;
  readonly #subscriptions = new Map<EventKey, Subscription[]>();
  #count = 0;

  /** @internal */
  constructor(container: Container, changed: () => void) {
    this.#container = container;
    this.#changed = changed;
  }

  /** Listens to an event class and its subclasses, or to a name. */
  addListener<K extends EventKey>(event: K, listener: Listener<EventOf<K>>): this {
    const key = BUILT_IN.get(event) ?? event;
    if (typeof listener !== 'function' && typeof (listener as { handle?: unknown })?.handle !== 'function') {
      throw new TypeError(
        `The listener of ${keyLabel(event)} is not a function, and has no handle() method.`,
      );
    }
    if (isClass(listener)) this.#container.admit(listener);
    this.#subscriptions.set(key, [
      ...(this.#subscriptions.get(key) ?? []),
      { order: this.#count++, listener },
    ]);
    this.#changed();
    return this;
  }

  /** Whether dispatching such an event would reach anyone. */
  hasListeners(event: EventKey): boolean {
    return this.#subscribers(event).length > 0;
  }

  /** Awaits each listener until one stops the event, and gives the event back. A listener's error rejects. */
  dispatch<E extends object>(event: E): Promise<E>;
  dispatch<K extends keyof Events>(name: K, payload: Events[K]): Promise<Events[K]>;
  dispatch<N extends string, P = undefined>(name: Exclude<N, keyof Events>, payload?: P): Promise<P>;
  dispatch(event: object | string, payload?: unknown): Promise<unknown> {
    if (typeof event === 'string') return this.deliver(event, payload);
    return this.deliver(event.constructor as AbstractClass<object>, event);
  }

  /** @internal With `req`, listener classes may depend on that request. */
  async deliver(key: EventKey, event: unknown, req?: Request): Promise<unknown> {
    for (const { listener } of this.#subscribers(key)) {
      if (event instanceof Event && event.isPropagationStopped()) break;
      const target = (isClass(listener) ? this.#container.resolve(listener, req) : listener) as
        ((event: unknown) => unknown) | { handle(event: unknown): unknown };
      await (typeof target === 'function' ? target(event) : target.handle(event));
    }
    return event;
  }

  #subscribers(event: EventKey): Subscription[] {
    return [...new Set(lineage(BUILT_IN.get(event) ?? event))]
      .flatMap((key) => this.#subscriptions.get(key) ?? [])
      .sort((a, b) => a.order - b.order);
  }
}
