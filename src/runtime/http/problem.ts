import { STATUS_CODES } from 'node:http';
import { inspect } from 'node:util';
import { encodeJson } from '../json/encode.js';
import { requestId } from '../logging/request-id.js';
import { HttpError } from './http-error.js';
import { PROBLEM_TYPE } from './outgoing/media-types.js';
import type { ResponseContent } from './response-content.js';
import type { Response } from './response.js';

/** The members of an RFC 9457 problem, besides its title. */
interface Problem {
  readonly status: number;
  readonly detail?: string;
  readonly errors?: Readonly<Record<string, readonly string[]>>;
  readonly stack?: readonly string[];
}

const ABOUT_THE_BODY =
  /^(content-(?!security-policy).*|etag|last-modified|accept-ranges|(repr-)?digest|location|expires)$/i;

/** Makes a problem the status and body of a response. A failure of the server names its lines in the log. */
export function setProblem<R extends ResponseContent>(res: R, problem: Problem): R {
  const body = encodeJson({ title: STATUS_CODES[problem.status] ?? 'Error', ...problem });
  if (problem.status >= 500 && res.exchange)
    res.ownHeaders().setDefault('X-Request-Id', requestId(res.exchange));
  return res.removeHeader('content-type').holdBody(body, PROBLEM_TYPE, problem.status);
}

/** Turns `res` into the answer for whatever was thrown. This never throws. */
export function problemResponse(error: unknown, res: Response): Response {
  abandonBody(res);
  const host = res.exchange?.host;
  try {
    if (!(error instanceof HttpError)) return setProblem(res, internalProblem(error, host?.debug));
    const { status, detail, errors, headers } = error;
    return setProblem(headers ? res.headers(headers) : res, { status, detail, errors });
  } catch (failure) {
    host?.report(failure, res.exchange?.request);
    return setProblem(res, { status: 500 });
  }
}

/** The problem meant by the argument of `badRequest` and its kin; none if it is a body of the caller's own. */
export function describeFailure(status: number, given: unknown, debug = false): Problem | undefined {
  if (given === undefined || given === null) return { status };
  if (typeof given === 'string') return { status, detail: given };
  if (given instanceof HttpError) return { status, detail: given.detail, errors: given.errors };
  if (given instanceof Error)
    return status < 500 ? { status, detail: given.message } : internalProblem(given, debug);
  const errors = asFieldErrors(given, status === 422);
  return errors && { status, errors };
}

function asFieldErrors(given: unknown, allowSingle: boolean): Problem['errors'] {
  if (typeof given !== 'object' || given === null || Array.isArray(given) || 'errors' in given)
    return undefined;
  const fields = Object.entries(given).map(([field, value]: [string, unknown]) => {
    return [field, allowSingle && typeof value === 'string' ? [value] : value] as const;
  });
  const areMessages = (value: unknown): boolean =>
    Array.isArray(value) && value.every((message) => typeof message === 'string');
  if (fields.length === 0 || !fields.every(([, value]) => areMessages(value))) return undefined;
  return Object.fromEntries(fields) as Problem['errors'];
}

function internalProblem(error: unknown, debug = false): Problem {
  if (!debug) return { status: 500 };
  if (!(error instanceof Error))
    return { status: 500, detail: typeof error === 'string' ? error : inspect(error) };
  return { status: 500, detail: error.message, stack: error.stack?.split('\n').map((line) => line.trim()) };
}

function abandonBody(res: Response): void {
  res.holdBody(undefined, undefined);
  for (const { name, values } of res.headerMap?.entries() ?? []) {
    // An error must not be cached for as long as the body would have been, but a ban on caching still holds.
    const allowsCaching = /cache-control$/i.test(name) && !/no-store|no-cache/i.test(values.join());
    if (allowsCaching || ABOUT_THE_BODY.test(name)) res.removeHeader(name);
  }
}
