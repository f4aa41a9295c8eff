import type { RouteSpec } from '../routing/route-key.js';
import type { Schema, Schemas } from './schema.js';

/** What the compiler knows of an app's API. With the app's settings and form requests it gives the document. */
export interface ApiDescription {
  /** From package.json. */
  readonly info: { readonly title: string; readonly version: string; readonly description?: string };
  readonly tags: readonly { readonly name: string; readonly description?: string }[];
  readonly routes: readonly DescribedRoute[];
  readonly schemas: Schemas;
}

/** What comments say of a route. */
export interface RouteDocs {
  readonly summary?: string;
  readonly description?: string;
  readonly tags?: readonly string[];
  readonly deprecated?: true;
  /** Alternatives, each a scheme and its scopes. An empty one lets anybody in. */
  readonly security?: readonly (readonly string[])[];
  /** The text of each `@response`, by status. */
  readonly responses?: Readonly<Record<string, string>>;
}

/** A route with all that its handler takes and gives. */
export interface DescribedRoute extends RouteSpec {
  readonly name?: string;
  /** The global middleware too. */
  readonly middleware: readonly string[];
  readonly docs: RouteDocs;
  /** The route parameters that the handler converts or documents. */
  readonly params: readonly {
    readonly name: string;
    readonly schema?: Schema;
    readonly description?: string;
  }[];
  readonly inputs: readonly DescribedInput[];
  /** Set when the handler has the request itself, and so may read input that no type declares. */
  readonly readsRequest?: true;
  readonly outcomes: readonly Outcome[];
  /** The statuses of the errors that are thrown on the way to the handler, or in it. */
  readonly errors: readonly Status[];
}

/** A `Body`, a `Query` or a form request. */
export interface DescribedInput {
  readonly kind: 'body' | 'query' | 'form-request';
  readonly schema: Schema;
  readonly isOptional?: boolean;
  /** Its place among the form requests that have `rules` or a `schema`. */
  readonly form?: number;
}

/** `default` stands for every status that is not listed. */
export type Status = number | 'default';

/** One thing that may be sent. It has no media type when it has no body. */
export interface Outcome {
  readonly status: Status;
  readonly contentType?: string;
  readonly schema?: Schema;
}

/** What only an instance of a form request can tell. */
export interface FormFacts {
  /** The JSON Schema that its Standard Schema offers. */
  readonly schema?: Schema;
  /** Its named rules, by dot path. */
  readonly rules: readonly (readonly [path: string, rules: readonly string[]])[];
}

/** The shared schema of Helix's own errors. */
export const PROBLEM = 'Problem';

/** The shared schema of the errors of an app that reshapes them. */
export const APP_ERROR = 'ApiError';
