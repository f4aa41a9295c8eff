import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';

/** How long connections wait for new code while there is old code that could answer. */
const HOLD_MS = 2000;

/** How long connections wait for a fix when there is no code that works. */
const PATIENCE_MS = 10_000;

/** Where to listen. */
export interface Address {
  readonly port: number;
  readonly host: string;
}

/** Whatever answers connections. */
interface Destination {
  readonly alive: boolean;
  serve(socket: net.Socket): void;
}

/** The listening socket, which outlives every process of the app. Connections wait here until one can take them. */
export class FrontDoor {
  readonly #waiting = new Set<net.Socket>();
  readonly #onUnserved: () => void;
  #server?: net.Server;
  #destination?: Destination;
  #holding?: NodeJS.Timeout;
  #patience?: NodeJS.Timeout;
  #broken = false;

  /** `onUnserved` is called when a connection arrives and no process is there to take it. */
  constructor(onUnserved: () => void) {
    this.#onUnserved = onUnserved;
  }

  /** Listens at `address` instead of wherever it did before, and gives the URL. */
  async listen(address: Address): Promise<string> {
    const server = net.createServer({ pauseOnConnect: true, noDelay: true }, (socket) => {
      this.admit(socket.on('error', () => socket.destroy()));
    });
    await once(server.listen(address), 'listening');
    this.#server?.close();
    this.#server = server;
    const { port } = server.address() as net.AddressInfo;
    return `http://${net.isIPv6(address.host) ? `[${address.host}]` : address.host}:${port}`;
  }

  /** Takes a connection, new or given back, that has no request under way. */
  admit(socket: net.Socket): void {
    this.#waiting.add(socket);
    if (!this.#destination?.alive) this.#onUnserved();
    this.#flush();
  }

  /** Keeps connections back for a moment, so that a request made just after a save meets the new code. */
  hold(): void {
    this.#broken = false;
    clearTimeout(this.#patience);
    this.#patience = undefined;
    this.#holding ??= setTimeout(() => this.#release(), HOLD_MS);
  }

  /** Sends connections to `destination` from now on. With none they wait. */
  leadTo(destination: Destination | undefined): void {
    this.#destination = destination;
    this.#broken = destination === undefined;
    this.#release();
  }

  close(): void {
    this.#server?.close();
    this.#destination = { alive: true, serve: (socket) => socket.destroy() };
    this.#release();
  }

  #release(): void {
    clearTimeout(this.#holding);
    this.#holding = undefined;
    this.#flush();
  }

  #flush(): void {
    if (this.#destination?.alive && !this.#holding) this.#sendWaitingTo(this.#destination);
    else if (this.#broken && this.#waiting.size > 0) {
      this.#patience ??= setTimeout(() => this.#sendWaitingTo(APOLOGY), PATIENCE_MS);
    }
  }

  #sendWaitingTo(destination: Destination): void {
    clearTimeout(this.#patience);
    this.#patience = undefined;
    for (const socket of this.#waiting) destination.serve(socket);
    this.#waiting.clear();
  }
}

/** Tells a client why it has waited. The cause stays in the terminal, as the port may be open to others. */
const APOLOGY: Destination = {
  alive: true,
  serve(socket) {
    const detail =
      'The app does not compile or start. The terminal that runs "helix serve --watch" says why.';
    const server = http.createServer((_request, response) => {
      response.writeHead(503, { 'content-type': 'application/problem+json', connection: 'close' });
      response.end(JSON.stringify({ title: 'Service Unavailable', status: 503, detail }));
    });
    server.emit('connection', socket.resume());
  },
};
