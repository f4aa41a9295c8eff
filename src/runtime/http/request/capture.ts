import { receiveBody, receiveMultipart } from '../body/receive.js';
import type { Request } from '../request.js';

/** A request whose body may still be on its way. Await it before reading the body or any input. */
export type CapturedRequest = Request & Pick<Promise<Request>, 'then' | 'catch' | 'finally'>;

/** Receives a body of any kind. Until all of it is there, reading it throws rather than give a part. */
export async function receiveAll(req: Request): Promise<Request> {
  const receiving = receiveBody(req) ?? receiveMultipart(req);
  const { content } = req.exchange;
  if (content) content.isIncomplete = true;
  await receiving;
  if (content) content.isIncomplete = false;
  return req;
}

/** Gives a request the methods of a promise. They are not enumerable, so its copies don't get them. */
export function awaitableAs(req: Request, received: Promise<Request>): CapturedRequest {
  // A client's bad body must not end a process whose code never asks for it.
  received.catch(() => {});
  return Object.defineProperties(req as CapturedRequest, {
    then: { value: received.then.bind(received) },
    catch: { value: received.catch.bind(received) },
    finally: { value: received.finally.bind(received) },
  });
}
