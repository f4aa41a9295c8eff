import type { IncomingMessage, ServerResponse } from 'node:http';
import type { Serializer } from '../json/serializer.js';
import type { Key } from '../keys.js';
import type { RouteInfo } from '../router/route.js';
import type { Content } from './body/content.js';
import type { Request } from './request.js';
import type { Response } from './response.js';
import type { HttpSettings } from './settings.js';

/** What requests and responses need of the application. */
export interface HttpHost {
  /** Where relative paths start. */
  readonly root: string;
  readonly settings: HttpSettings;
  /** `app.key` from the config, else `APP_KEY`. */
  readonly key: string | undefined;
  /** Whether error responses may show what went wrong inside. */
  readonly debug: boolean;
  /** The container's answer for a key, within a request. */
  resolve(key: Key, req: Request): unknown;
  /** The URL of a named route. */
  url(name: string, params?: Readonly<Record<string, unknown>>): string;
  /** Logs an error that no response can carry any more. */
  report(error: unknown, req?: Request): void;
}

const NO_PARAMS: Record<string, string> = Object.freeze({});

/** The state of one request that every copy of its `Request` and `Response` shares. */
export class Exchange {
  /** Set once a route has matched. */
  route: RouteInfo | undefined = undefined;
  params: Record<string, string> = NO_PARAMS;
  /** The container's instances for this request. */
  scope: Map<unknown, unknown> | undefined = undefined;
  /** The newest copy of the request that the pipeline has seen. */
  request: Request | undefined = undefined;
  /** Likewise of the response. */
  response: Response | undefined = undefined;
  /** The body, if the request has one. */
  content: Content | undefined = undefined;
  /** The pipeline's work, if it had to wait for anything. It goes on when the client leaves. */
  answering: Promise<unknown> | undefined = undefined;
  /** Set once a handler that has a generated writer is called. */
  serializer: Serializer | undefined = undefined;
  /** Made when `req.signal` is first read. */
  signal: AbortSignal | undefined = undefined;

  constructor(
    readonly incoming: IncomingMessage,
    /** May be missing for a request made by `Request.capture`. */
    readonly outgoing: ServerResponse | undefined,
    readonly host: HttpHost,
    /** Whether code other than Helix's has `incoming`, and if not, whether it is parked: see body/parking.ts. */
    public stream: 'shared' | 'private' | 'parked' = 'shared',
  ) {
    // A socket remembers its peer once it has been asked, but can't find it out after it has closed.
    void incoming.socket.remoteAddress;
  }
}
