import type { Layer } from '../pipeline/layers.js';
import type { Step } from '../pipeline/pipeline.js';
import { handlerLabel, type LinkedHandler } from './handler-linker.js';
import type { Declaration, RouteInfo } from './route.js';

/** All that the kernel needs to answer a route. */
export interface RoutePlan extends LinkedHandler {
  readonly layers: readonly Layer[];
  /** The layers and the handler as one function, made for the first request. */
  step: Step | undefined;
}

const NO_LABELS: readonly string[] = Object.freeze([]);

/** A route that is ready to answer. Only its description shows when it is listed or logged. */
export class LinkedRoute implements RouteInfo {
  readonly methods: readonly string[];
  readonly path: string;
  readonly name: string | undefined;
  readonly handler: string;
  readonly middleware: readonly string[];
  readonly #plan: RoutePlan;

  constructor(route: Declaration, { dispatch, closure }: LinkedHandler, layers: readonly Layer[]) {
    this.methods = route.methods;
    this.path = route.path;
    this.name = route.name === undefined ? undefined : route.group.qualify(route.name);
    this.handler = handlerLabel(route.handler);
    this.middleware = layers.length === 0 ? NO_LABELS : layers.map((layer) => layer.label);
    this.#plan = { dispatch, closure, layers, step: undefined };
  }

  get plan(): RoutePlan {
    return this.#plan;
  }
}
