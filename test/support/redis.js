import { launch, scratch, until } from './apps.js';
import { accepts, freePort } from './http.js';
import { needs } from './needs.js';

const program = needs('redis-server');

/** Starts a Redis of the test's own on loopback. Pass the port of a stopped one to bring it back, empty. */
export async function startRedis(port) {
  port ??= await freePort();
  const server = launch(scratch(), [program, '--port', String(port), '--bind', '127.0.0.1', '--save', '']);
  await until(() => accepts(port), 'Redis to listen');
  return { port, url: `redis://127.0.0.1:${port}`, stop: server.kill };
}
