import type { IncomingMessage, Server } from 'node:http';
import { Readable } from 'node:stream';
import { sendInMemory } from './send-in-memory.js';

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** Answers a fetch `Request` without a port. Both bodies stream, and redirects are not followed. */
export async function fetchThrough(
  server: Server,
  request: globalThis.Request,
): Promise<globalThis.Response> {
  const { method, url, signal } = request;
  const headers = Object.fromEntries(request.headers);
  const reply = await sendInMemory(server, { method, url, headers, signal, body: request.body ?? undefined });

  const status = reply.statusCode ?? 200;
  const hasBody = method !== 'HEAD' && !STATUSES_WITHOUT_BODY.includes(status);
  if (!hasBody) reply.resume();
  return new Response(hasBody ? (Readable.toWeb(reply) as ReadableStream) : null, {
    status,
    statusText: reply.statusMessage,
    headers: headerPairs(reply),
  });
}

function headerPairs(reply: IncomingMessage): [string, string][] {
  return Object.entries(reply.headersDistinct).flatMap(([name, values = []]) =>
    values.map((value): [string, string] => [name, value]),
  );
}
