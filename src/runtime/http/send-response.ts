import type { ServerResponse } from 'node:http';
import type { Exchange } from './exchange.js';
import { carriesFlash, clearFlash } from './flash.js';
import { type Content, contentLength, endWithContent } from './outgoing/content.js';
import { DeferredBody } from './outgoing/deferred-body.js';
import type { HeaderMap } from './outgoing/header-map.js';
import type { Response } from './response.js';
import { Head } from './sending/head.js';

export { endEventStreams } from './sending/open-event-streams.js';

/** Writes a response to the client. Throws or rejects only while nothing has been sent. */
export function sendResponse(res: Response, exchange: Exchange): void | Promise<void> {
  const outgoing = exchange.outgoing as ServerResponse;
  const body = res.heldBody;
  const status = res.chosenStatus ?? (body === undefined ? 204 : 200);
  if (outgoing.headersSent || outgoing.writableEnded) return leaveAlone(outgoing, status);

  const { impliedType: type, headerMap: headers } = res;
  if (
    type === undefined ||
    body === undefined ||
    body instanceof DeferredBody ||
    needsHead(res, status, exchange)
  ) {
    return sendWithHead(res, status, exchange);
  }
  const length = `${contentLength(body)}`;
  // Node lower-cases each name, which costs nothing when it already is.
  const lines = headers ? linesWith(headers, type, length) : ['content-type', type, 'content-length', length];
  outgoing.writeHead(status, lines);
  endWith(body, exchange, outgoing);
}

/** Most responses can do without a `Head`, and so without a copy of their headers. */
function needsHead(res: Response, status: number, exchange: Exchange): boolean {
  return (
    res.headerMap?.isReady === false ||
    res.chosenReason !== undefined ||
    isBodiless(status) ||
    carriesFlash(exchange)
  );
}

function linesWith(headers: HeaderMap, type: string, length: string): (string | string[])[] {
  const lines = headers.toLines();
  if (!headers.has('content-type')) lines.push('content-type', type);
  lines.push('content-length', length);
  return lines;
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
  if (body === undefined && exchange.incoming.method === 'HEAD') head.headers.setDefault('content-length', 0);
  else head.headers.set('content-length', contentLength(body ?? ''));
  head.write();
  endWith(body ?? '', exchange, head.outgoing);
}

function endWith(content: Content, exchange: Exchange, outgoing: ServerResponse): void {
  if (exchange.incoming.method === 'HEAD') outgoing.end();
  else endWithContent(outgoing, content);
}
