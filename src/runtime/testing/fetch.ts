import type { IncomingMessage, Server } from 'node:http';
import { Readable } from 'node:stream';
import { sendInMemory } from './send-in-memory.js';

const STATUSES_WITHOUT_BODY = [204, 205, 304];

/** What `fetch` takes first. A path is enough for an address. */
export type FetchInput = globalThis.Request | URL | string;

/** Answers a call of `fetch` without a port. Both bodies stream, and redirects are not followed. */
export async function fetchThrough(
  server: Server,
  input: FetchInput,
  init?: RequestInit,
): Promise<globalThis.Response> {
  const isPath = typeof input === 'string' && !/^https?:\/\//i.test(input);
  const request = new globalThis.Request(
    isPath ? `http://localhost/${input.replace(/^\//, '')}` : input,
    init,
  );
  const { method, url, signal } = request;
  const headers = Object.fromEntries(request.headers);
  const reply = await sendInMemory(server, { method, url, headers, signal, body: request.body ?? undefined });

  const status = reply.statusCode ?? 200;
  const hasBody = method !== 'HEAD' && !STATUSES_WITHOUT_BODY.includes(status);
  if (!hasBody) reply.resume();
  return new globalThis.Response(hasBody ? (Readable.toWeb(reply) as ReadableStream) : null, {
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
