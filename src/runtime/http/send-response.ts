import type { ServerResponse } from 'node:http';
import type { Exchange } from './exchange.js';
import { carriesFlash, clearFlash } from './flash.js';
import { type Content, contentLength, endWithContent } from './outgoing/content.js';
import { DeferredBody } from './outgoing/deferred-body.js';
import type { Response } from './response.js';
import { Head } from './sending/head.js';

export { endEventStreams } from './sending/open-event-streams.js';

/** Writes a response to the client. Throws or rejects only while nothing has been sent. */
export function sendResponse(res: Response, exchange: Exchange): void | Promise<void> {
  const outgoing = exchange.outgoing as ServerResponse;
  const body = res.heldBody;
  const status = res.chosenStatus ?? (body === undefined ? 204 : 200);
  if (outgoing.headersSent || outgoing.writableEnded) return leaveAlone(outgoing, status);

  const type = res.impliedType;
  const isPlain = res.headerMap === undefined && res.chosenReason === undefined && !carriesFlash(exchange);
  if (
    !isPlain ||
    type === undefined ||
    body === undefined ||
    body instanceof DeferredBody ||
    isBodiless(status)
  ) {
    return sendWithHead(res, status, exchange);
  }
  outgoing.writeHead(status, ['Content-Type', type, 'Content-Length', `${contentLength(body)}`]);
  endWith(body, exchange, outgoing);
}

function isBodiless(status: number): boolean {
  return status === 204 || status === 205 || status === 304;
}

/** Someone answered on Node's own response. If they then failed half way, the client must not wait for ever. */
function leaveAlone(outgoing: ServerResponse, status: number): void {
  if (status >= 500 && !outgoing.writableEnded) outgoing.destroy();
}

function sendWithHead(res: Response, status: number, exchange: Exchange): void | Promise<void> {
  const head = new Head(res, status, exchange.outgoing as ServerResponse);
  const body = res.heldBody;
  if (carriesFlash(exchange) && res.flashData === undefined) clearFlash(head.headers);
  if (isBodiless(status)) return head.endWithoutBody();
  if (body instanceof DeferredBody) return body.send(head, exchange);

  // A HEAD route may state the length of a body that it does not build.
  if (body === undefined && exchange.incoming.method === 'HEAD') head.headers.setDefault('Content-Length', 0);
  else head.headers.set('Content-Length', contentLength(body ?? ''));
  head.write();
  endWith(body ?? '', exchange, head.outgoing);
}

function endWith(content: Content, exchange: Exchange, outgoing: ServerResponse): void {
  if (exchange.incoming.method === 'HEAD') outgoing.end();
  else endWithContent(outgoing, content);
}
