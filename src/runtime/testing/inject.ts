import type { IncomingHttpHeaders, IncomingMessage, OutgoingHttpHeaders, Server } from 'node:http';
import { lazyLibrary } from '../lazy-library.js';
import { encodeBody, encodeForm, encodeJson, toSearchParams, type EncodedBody } from './encode-body.js';
import { sendInMemory } from './send-in-memory.js';

const cookieLibrary = lazyLibrary<typeof import('cookie')>('cookie');

/** A request for `app.inject`. */
export interface InjectOptions {
  /** Default: GET. */
  readonly method?: string;
  /** A path, or a whole address to set the scheme and host too. Default: `/`. */
  readonly url?: string;
  /** The same as `url`. */
  readonly path?: string;
  /** Added to the query of `url`. Nested values get brackets. */
  readonly query?: object | string;
  readonly headers?: Readonly<Record<string, string | number | readonly string[] | undefined>>;
  readonly cookies?: Readonly<Record<string, string>>;
  /** A value to send as JSON. */
  readonly json?: unknown;
  /** A form to send: as multipart if it is a `FormData` or holds a `File`, otherwise urlencoded. */
  readonly form?: object;
  /** Text, bytes, a stream or a `FormData`. Any other object is sent as JSON. */
  readonly body?: unknown;
  /** The same as `body`. */
  readonly payload?: unknown;
  /** The address that the request seems to come from. Default: 127.0.0.1. */
  readonly remoteAddress?: string;
  /** Aborting it is the client leaving. */
  readonly signal?: AbortSignal;
}

/** The answer to `app.inject`. */
export interface InjectedResponse {
  readonly status: number;
  /** The same as `status`. */
  readonly statusCode: number;
  readonly statusMessage: string;
  /** By lower-case name. */
  readonly headers: IncomingHttpHeaders;
  /** The values of the cookies that the response sets, ready to be the next request's `cookies`. */
  readonly cookies: Record<string, string>;
  /** The body as text. */
  readonly body: string;
  /** The same as `body`. */
  readonly text: string;
  /** The same as `body`. */
  readonly payload: string;
  /** The body as bytes. */
  readonly rawPayload: Buffer;
  /** The body parsed as JSON. */
  json<T = unknown>(): T;
}

/** Sends a request to a server without a port, and waits for the whole response. */
export async function inject(server: Server, request: InjectOptions | string): Promise<InjectedResponse> {
  const options = typeof request === 'string' ? { url: request } : request;
  const { body, type } = await bodyOf(options);
  const reply = await sendInMemory(server, {
    method: options.method ?? 'GET',
    url: urlOf(options),
    headers: headersOf(options, type),
    body,
    remoteAddress: options.remoteAddress,
    signal: options.signal,
  });
  return describe(reply, Buffer.concat((await reply.toArray()) as Buffer[]));
}

async function bodyOf({ json, form, body, payload }: InjectOptions): Promise<EncodedBody> {
  if ([json, form, body, payload].filter((given) => given !== undefined).length > 1) {
    throw new TypeError('A request has one body: give only one of json, form, body and payload.');
  }
  if (json !== undefined) return encodeJson(json);
  return form ? encodeForm(form) : encodeBody(body ?? payload);
}

function urlOf({ path = '/', url = path, query = '' }: InjectOptions): string {
  const added = typeof query === 'string' ? query.replace(/^\?/, '') : toSearchParams(query).toString();
  return added === '' ? url : `${url}${url.includes('?') ? '&' : '?'}${added}`;
}

function headersOf(
  { headers = {}, cookies = {} }: InjectOptions,
  type: string | undefined,
): OutgoingHttpHeaders {
  const result: OutgoingHttpHeaders = type === undefined ? {} : { 'content-type': type };
  for (const [name, value] of Object.entries(headers)) {
    if (value !== undefined) result[name.toLowerCase()] = typeof value === 'object' ? [...value] : value;
  }
  const pairs = Object.entries(cookies).map(([name, value]) => cookieLibrary().serialize(name, value));
  if (pairs.length > 0) result.cookie = [result.cookie ?? [], pairs].flat().join('; ');
  return result;
}

function describe(reply: IncomingMessage, bytes: Buffer): InjectedResponse {
  const { statusCode = 0, statusMessage = '', headers } = reply;
  const text = bytes.toString();
  const cookies = (headers['set-cookie'] ?? []).map((line) => cookieLibrary().parseSetCookie(line));
  return {
    status: statusCode,
    statusCode,
    statusMessage,
    headers,
    cookies: Object.fromEntries(cookies.map(({ name, value = '' }) => [name, value])),
    body: text,
    text,
    payload: text,
    rawPayload: bytes,
    json: <T>() => JSON.parse(text) as T,
  };
}
