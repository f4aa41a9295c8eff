// The soak's ways to talk to its server: well, badly and slowly.
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';

const HOST = '127.0.0.1';
/** Silence for this long is a hang. */
const PATIENCE = 30_000;

export class Client {
  #agent = new http.Agent({ keepAlive: true });

  constructor(port) {
    this.port = port;
  }

  /** A request on a kept connection. A slow reader pauses after each piece of the answer. */
  async send(method, path, { headers, body, slow = false } = {}) {
    const options = { host: HOST, port: this.port, agent: this.#agent, timeout: PATIENCE };
    const request = http.request({ ...options, method, path, headers });
    request.on('timeout', () => request.destroy(new Error('no answer')));
    const [reply] = await once(request.end(body), 'response');
    request.on('error', () => {});
    const chunks = [];
    for await (const chunk of reply) {
      chunks.push(chunk);
      if (slow) await sleep(3);
    }
    return { status: reply.statusCode, text: Buffer.concat(chunks).toString() };
  }

  /** Writes bytes on a connection of their own, and gives all that comes back. */
  raw(bytes) {
    return text(this.#connect(bytes));
  }

  /** Writes bytes, and vanishes once `wait(socket)` has settled. */
  async abandon(bytes, wait) {
    const socket = this.#connect(bytes);
    await once(socket, 'connect');
    await wait(socket);
    socket.resetAndDestroy();
  }

  hangUp() {
    this.#agent.destroy();
  }

  #connect(bytes) {
    const socket = net.connect({ host: HOST, port: this.port, timeout: PATIENCE });
    socket.on('timeout', () => socket.destroy(new Error('no answer'))).on('error', () => {});
    socket.write(bytes);
    return socket;
  }
}
