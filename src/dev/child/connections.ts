import { subscribe } from 'node:diagnostics_channel';
import type { IncomingMessage, Server, ServerResponse } from 'node:http';
import type { Socket } from 'node:net';
import type { ConnectionNews } from '../messages.js';

interface Connection {
  /** The requests that are not yet both read and answered. */
  requests: number;
  /** The bytes that had been read when the last request ended. Any more are the start of another. */
  settledAt: number;
}

/**
 * The connections that an app's process has from the supervisor.
 *
 * Closing an idle keep-alive connection would fail a request that is just then on its way. So a process that
 * retires only drops its copy of the socket, and the supervisor passes its own, unread, to the next process.
 */
export class Connections {
  readonly #open = new Map<Socket, Connection>();
  readonly #server: Server;
  readonly #tell: (news: ConnectionNews) => void;
  #retiring = false;

  constructor(server: Server, tell: (news: ConnectionNews) => void) {
    this.#server = server;
    this.#tell = tell;
    // Node enforces a server's time-outs only from this event on.
    server.emit('listening');
    // To Node a connection is idle once its response has ended, though a slow client may not have read it yet.
    server.closeIdleConnections = () => {};
    subscribe('http.server.request.start', (message) => {
      const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
      this.#track(request, response);
    });
  }

  adopt(id: number, socket: Socket): void {
    this.#tell({ type: 'taken', id });
    this.#open.set(socket, { requests: 0, settledAt: 0 });
    socket.on('close', () => {
      this.#tell({ type: this.#retiring && this.#isIdle(socket) ? 'returned' : 'closed', id });
      this.#open.delete(socket);
    });
    socket.allowHalfOpen = true;
    this.#server.emit('connection', socket);
  }

  /** Gives back each connection as soon as it is between requests. */
  retire(): void {
    this.#retiring = true;
    for (const socket of this.#open.keys()) if (this.#isIdle(socket)) socket.destroy();
  }

  /** Drops what is left, and resolves when the supervisor has been told of every connection. */
  async close(): Promise<void> {
    const drop = (socket: Socket): Promise<unknown> =>
      new Promise((done) => socket.destroy().once('close', done));
    await Promise.all([...this.#open.keys()].map(drop));
  }

  #track(request: IncomingMessage, response: ServerResponse): void {
    const { socket } = request;
    const connection = this.#open.get(socket);
    if (!connection) return;
    connection.requests++;
    const settle = (): void => {
      // Node also says that a response has finished when it was cut short.
      if (socket.destroyed) return;
      connection.requests--;
      connection.settledAt = socket.bytesRead;
      if (this.#retiring && this.#isIdle(socket)) socket.destroy();
    };
    response.once('finish', () => (request.complete ? settle() : request.once('end', settle)));
  }

  #isIdle(socket: Socket): boolean {
    const connection = this.#open.get(socket);
    return connection?.requests === 0 && connection.settledAt === socket.bytesRead && !socket.writableEnded;
  }
}
