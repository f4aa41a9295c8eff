import { addFlash } from './flash.js';
import { ResponseHead } from './response-head.js';
import type { Response } from './response.js';
import { adoptFetchResponse, isFetchResponse } from './streams/fetch-response.js';

/** The response meant by what a handler or middleware returned. Headers already on `res` are kept. */
export function toResponse(value: unknown, res: Response): Response {
  const response = value === res || value === undefined ? res : convert(value, res);
  response.wasReturned = true;
  return response;
}

function convert(value: unknown, res: Response): Response {
  if (typeof value !== 'object' || value === null) return res.send(value);
  if (value instanceof ResponseHead) {
    return value.exchange === res.exchange ? (value as Response) : adopt(value, res);
  }
  if (value instanceof Error) throw value;
  return isFetchResponse(value) ? adoptFetchResponse(value, res) : res.send(value);
}

/** Copies from a response that was made elsewhere, and that may well be returned again for other requests. */
function adopt(other: ResponseHead, res: Response): Response {
  res.holdBody(other.heldBody, other.impliedType);
  if (other.impliedType !== undefined) res.headerMap?.delete('content-type');
  if (other.chosenStatus !== undefined) res.status(other.chosenStatus, other.chosenReason);
  for (const { name, values } of other.headerMap?.entries() ?? []) res.ownHeaders().merge(name, values);
  return other.flashData === undefined ? res : addFlash(res, other.flashData);
}
