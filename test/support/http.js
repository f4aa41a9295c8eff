// A plain HTTP client for loopback servers.
import { once } from 'node:events';
import http from 'node:http';
import net from 'node:net';
import { buffer } from 'node:stream/consumers';

export async function freePort() {
  const probe = net.createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

export async function accepts(port) {
  const socket = net.connect(port, '127.0.0.1');
  try {
    await once(socket, 'connect');
    return true;
  } catch {
    return false;
  } finally {
    socket.destroy();
  }
}

/** Sends the URL exactly as given, on a connection of its own. */
export async function send(port, method, url, { headers = {}, body, json } = {}) {
  const request = http.request({
    host: '127.0.0.1',
    port,
    method,
    path: url,
    agent: false,
    headers: json === undefined ? headers : { 'content-type': 'application/json', ...headers },
  });
  const [reply] = await once(request.end(json === undefined ? body : JSON.stringify(json)), 'response');
  // A server may answer and close before it has taken the whole body.
  request.on('error', () => {});
  const bytes = await buffer(reply);
  return {
    status: reply.statusCode,
    reason: reply.statusMessage,
    headers: reply.headers,
    bytes,
    text: bytes.toString(),
    get json() {
      return JSON.parse(bytes.toString());
    },
  };
}
