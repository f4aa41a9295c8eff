import type { Content, ParsedBody } from '../body/content.js';
import type { Exchange } from '../exchange.js';
import type { Fields } from '../input/dot-path.js';
import type { Edit, Input } from '../input/edits.js';
import type { Uri } from './uri.js';

/** What one copy of a request has parsed, or has in place of what the client sent. */
export interface RequestState {
  method?: string;
  uri?: Uri;
  /** By lower-case name. An empty list hides the client's header. */
  headers?: ReadonlyMap<string, readonly string[]>;
  cookies?: Record<string, string>;
  attributes?: Map<string, unknown>;
  query?: Fields;
  content?: Content;
  replacedData?: { readonly data: unknown };
  replacedFiles?: Fields;
  edits?: readonly Edit[];
  /** The input with its replacements and edits, and the body that this was worked out from. */
  edited?: Input & { readonly source: ParsedBody };
}

/** The base of `Request`: its attributes and its copies. Each layer above adds one subject. */
export abstract class RequestBase {
  /** @internal */
  readonly exchange: Exchange;
  /**
   * Made on first use, so that a plain GET allocates nothing but the request.
   * @internal
   */
  protected state: RequestState | undefined = undefined;

  /** @internal */
  constructor(exchange: Exchange) {
    this.exchange = exchange;
  }

  /** A value that middleware has attached to the request, or `fallback`. */
  getAttribute<T = unknown>(name: string): T | undefined;
  getAttribute<T>(name: string, fallback: T): NoInfer<T>;
  getAttribute(name: string, fallback?: unknown): unknown {
    const value = this.state?.attributes?.get(name);
    return value !== undefined || this.hasAttribute(name) ? value : fallback;
  }

  /** Every attribute, by name. */
  getAttributes(): Record<string, unknown> {
    return Object.fromEntries(this.state?.attributes ?? []);
  }

  /** Whether an attribute has been set. */
  hasAttribute(name: string): boolean {
    return this.state?.attributes?.has(name) ?? false;
  }

  /** Attaches a value to this request. */
  setAttribute(name: string, value: unknown): this {
    (this.ownState().attributes ??= new Map()).set(name, value);
    return this;
  }

  /** A copy with an attribute. Pass it to `next` for the rest of the pipeline to see it. */
  withAttribute(name: string, value: unknown): this {
    return this.copy({}).setAttribute(name, value);
  }

  /** A copy without an attribute. */
  withoutAttribute(name: string): this {
    const copy = this.copy({});
    copy.state?.attributes?.delete(name);
    return copy;
  }

  /** @internal */
  protected ownState(): RequestState {
    return (this.state ??= {});
  }

  /** @internal */
  protected copy(changes: RequestState): this {
    const Class = this.constructor as new (exchange: Exchange) => this;
    const attributes = this.state?.attributes && new Map(this.state.attributes);
    const state = { ...this.state, attributes, edited: undefined, ...changes };
    return Object.assign(new Class(this.exchange), this, { state });
  }
}
