import type { Server } from 'node:http';
import type { HttpHost } from '../http/exchange.js';
import { endEventStreams } from '../http/send-response.js';
import type { Kernel } from '../kernel/kernel.js';
import { HttpServer } from './http-server.js';

/** The servers of one application. */
export class Servers {
  readonly #all: HttpServer[] = [];
  #unlistening: Server | undefined;

  constructor(
    private readonly kernel: Kernel,
    private readonly host: HttpHost,
  ) {}

  create(): HttpServer {
    const server = new HttpServer(this.kernel.serve, this.host.settings);
    this.#all.push(server);
    return server;
  }

  /** The one that `inject` and `fetch` connect to in memory. */
  unlistening(): Server {
    return (this.#unlistening ??= this.create().server);
  }

  async drain(deadline: number): Promise<void> {
    this.kernel.draining = true;
    await Promise.all(this.#all.map((server) => server.drain(deadline, () => endEventStreams(this.host))));
  }
}
