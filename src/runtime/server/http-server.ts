import { createServer, type RequestListener, type Server } from 'node:http';
import { Server as NetServer, type AddressInfo, type Socket } from 'node:net';
import { bodyKind } from '../http/body/content-type.js';
import type { HttpSettings } from '../http/settings.js';
import { SetupError } from '../setup-error.js';
import { refuseClient } from './client-error.js';
import { responseOn } from './socket-state.js';

/** Where to listen. The default is 127.0.0.1:3000; port 0 picks a free one. */
export interface ListenOptions {
  readonly port?: number;
  readonly host?: string;
}

/** Where an application listens. */
export interface Address {
  readonly port: number;
  readonly host: string;
  readonly url: string;
}

const SWEEP_INTERVAL = 20;
/** How long a quiet connection stays open in a drain. A request may be on its way, and a proxy won't repeat a POST. */
const LAST_CALL = 100;

const LISTEN_ERRORS: Readonly<Record<string, string>> = {
  EADDRINUSE: 'the port is already in use',
  EACCES: 'this user may not use that port',
  EADDRNOTAVAIL: 'this machine does not have that address',
  ENOTFOUND: 'that host name is unknown',
  EAI_AGAIN: 'that host name is unknown',
};

/** A node:http server with the app's time limits, that can be drained. */
export class HttpServer {
  readonly server: Server;
  readonly #sockets = new Set<Socket>();
  #accepted = 0;

  constructor(
    handle: RequestListener,
    private readonly settings: HttpSettings,
  ) {
    const { headersTimeout, requestTimeout, keepAliveTimeout } = settings;
    const shortest = Math.min(headersTimeout || Infinity, requestTimeout || Infinity);
    this.server = createServer(
      {
        headersTimeout,
        requestTimeout,
        keepAliveTimeout,
        connectionsCheckingInterval: Math.ceil(Math.min(shortest / 4, 1000)),
      },
      handle,
    );
    this.server.on('clientError', (error, socket) => refuseClient(error, socket, settings));
    this.server.on('checkContinue', (incoming, outgoing) => {
      // A client that asks first is spared sending a body that would be refused.
      const isMultipart = bodyKind(incoming.headers['content-type'] ?? '') === 'multipart';
      const limit = isMultipart ? settings.multipartLimit : settings.bodyLimit;
      if (Number(incoming.headers['content-length'] ?? 0) <= limit) outgoing.writeContinue();
      handle(incoming, outgoing);
    });
    this.server.on('connection', (socket: Socket) => {
      this.#accepted++;
      this.#sockets.add(socket);
      socket.once('close', () => this.#sockets.delete(socket));
    });
  }

  listen({ port = 3000, host = '127.0.0.1' }: ListenOptions): Promise<Address> {
    return new Promise((resolve, reject) => {
      const fail = (error: NodeJS.ErrnoException): void => {
        const reason = LISTEN_ERRORS[error.code ?? ''] ?? error.message;
        reject(new SetupError(`Can't listen on ${host}:${port}: ${reason}.`));
      };
      this.server.once('error', fail).listen(port, host, () => {
        this.server.off('error', fail);
        const actual = (this.server.address() as AddressInfo).port;
        resolve({ port: actual, host, url: `http://${host.includes(':') ? `[${host}]` : host}:${actual}` });
      });
    });
  }

  /** Stops accepting, and waits for requests in flight until `deadline`. `sweep` runs meanwhile. */
  async drain(deadline: number, sweep: () => void): Promise<void> {
    if (this.server.listening) await this.#stopAccepting();
    const started = performance.now();
    while (this.#sockets.size > 0) {
      const now = performance.now();
      sweep();
      if (now >= deadline) for (const socket of this.#sockets) socket.destroy();
      else if (now - started >= LAST_CALL) this.#closeIdle();
      await new Promise((resolve) => setTimeout(resolve, SWEEP_INTERVAL));
    }
    this.server.close();
  }

  /** To Node a connection is idle once its response has ended, though a slow client may still be reading it. */
  #closeIdle(): void {
    const sockets = [...this.#sockets];
    const isFlushing = sockets.some((socket) => responseOn(socket)?.writableEnded);
    if (!isFlushing) this.server.closeIdleConnections();
    for (const socket of sockets) {
      if (socket.bytesRead === 0 || (isFlushing && !responseOn(socket))) socket.destroy();
    }
  }

  /** Closing resets the connections that the system has queued, and Node takes only one in each turn of its loop. */
  async #stopAccepting(): Promise<void> {
    const giveUp = performance.now() + LAST_CALL;
    const turn = (): Promise<void> => new Promise((resolve) => setImmediate(resolve));
    await turn();
    for (let seen = -1; seen !== this.#accepted && performance.now() < giveUp; await turn())
      seen = this.#accepted;
    // The `close` of node:http would also drop the idle connections, with no last call.
    NetServer.prototype.close.call(this.server);
  }
}
