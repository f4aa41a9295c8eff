import { addFlash } from './flash.js';
import { ResponseHead } from './response-head.js';
import type { Response } from './response.js';
import { adoptFetchResponse, isFetchResponse } from './streams/fetch-response.js';

/**
 * Makes `res` the response meant by what a handler or middleware returned, so that the middleware around it
 * may go on using `res`. Headers already on it are kept.
 */
export function toResponse(value: unknown, res: Response): Response {
  if (value !== res && value !== undefined) convert(value, res);
  res.wasReturned = true;
  return res;
}

function convert(value: unknown, res: Response): Response {
  if (typeof value !== 'object' || value === null) return res.send(value);
  if (value instanceof ResponseHead) {
    return value.exchange === res.exchange ? Object.assign(res, value.copyResponse()) : adopt(value, res);
  }
  if (value instanceof Error) throw value;
  return isFetchResponse(value) ? adoptFetchResponse(value, res) : res.send(value);
}

/** Copies from a response that was made elsewhere, and that may well be returned again for other requests. */
function adopt(other: ResponseHead, res: Response): Response {
  res.holdBody(other.heldBody, other.impliedType);
  if (other.impliedType !== undefined) res.headerMap?.delete('content-type');
  res.chosenStatus = other.chosenStatus;
  res.chosenReason = other.chosenReason;
  for (const { name, values } of other.headerMap?.entries() ?? []) res.ownHeaders().merge(name, values);
  return other.flashData === undefined ? res : addFlash(res, other.flashData);
}
