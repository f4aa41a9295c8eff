import type { DescribedType } from './shape.js';

/** `default` stands for a status that is only known at run time. */
export type Status = number | 'default';

/** One thing that a handler may send. Several may have the same status and media type. */
export interface SentResponse {
  readonly status: Status;
  /** Without parameters. Missing when there is no body. */
  readonly contentType?: string;
  /** The JSON of the body. Missing for a problem, whose form is fixed, and for whatever is not JSON. */
  readonly type?: DescribedType;
  /** Set for the problem of a thrown `HttpError`, which an `error.handling` filter may reshape. */
  readonly isThrown?: true;
}

/** The media types that the methods of `Response` give. */
export const MEDIA = {
  json: 'application/json',
  problem: 'application/problem+json',
  text: 'text/plain',
  html: 'text/html',
  xml: 'application/xml',
  csv: 'text/csv',
  script: 'text/javascript',
  events: 'text/event-stream',
  bytes: 'application/octet-stream',
  /** For a body that the compiler cannot see, such as that of a fetch `Response`. */
  any: '*/*',
} as const;
