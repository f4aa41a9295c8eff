import { HttpError } from '../http-error.js';

const LIMITS = {
  bodyLimit: [413, 'The request body is larger than # bytes'],
  multipartLimit: [413, 'The multipart body is larger than # bytes'],
  maxFiles: [413, 'The request has more than # files'],
  maxFields: [400, 'The form or query has more than # fields'],
  maxFormDepth: [400, 'The name of a field nests more than # levels deep'],
  maxJsonDepth: [400, 'The JSON body nests more than # levels deep'],
} as const;

/** The refusal of a request that is past a limit. It names the cause and the setting. */
export function overLimit<L extends keyof typeof LIMITS>(
  limit: L,
  settings: Readonly<Record<L, number>>,
  cause: string = LIMITS[limit][1],
): HttpError {
  return new HttpError(LIMITS[limit][0], `${cause.replace('#', `${settings[limit]}`)} (http.${limit}).`);
}

/** The client went away in the middle of its body. Nobody reads this answer, and it is no fault of the app. */
export function cutShort(cause: unknown): HttpError {
  return new HttpError(400, 'The connection closed before the whole body had arrived.', { cause });
}

/** The refusal of a multipart body that breaks its format. */
export function malformedMultipart(problem: string): HttpError {
  return new HttpError(400, `The multipart body is malformed: ${problem}.`);
}
