// Ways to look at a request from inside a real server, and to send what ordinary clients can't.
import { once } from 'node:events';
import net from 'node:net';
import { withApp } from './bare-app.js';

export const FORM = 'application/x-www-form-urlencoded';
export const MULTIPART = 'multipart/form-data; boundary=edge';

/** Options for `send`: a body of a type. */
export const typed = (type, body, headers = {}) => ({ body, headers: { 'content-type': type, ...headers } });

/** Options for `send`: a multipart body of parts `{ name, value, filename?, type? }`. */
export function multipart(parts, headers) {
  const pieces = parts.flatMap(({ name, value, filename, type }) => [
    `--edge\r\nContent-Disposition: form-data; name="${name}"`,
    filename === undefined ? '' : `; filename="${filename}"`,
    type === undefined ? '' : `\r\nContent-Type: ${type}`,
    '\r\n\r\n',
    value,
    '\r\n',
  ]);
  return typed(
    MULTIPART,
    Buffer.concat([...pieces, '--edge--\r\n'].map((each) => Buffer.from(each))),
    headers,
  );
}

/** Sends one request, and runs `look` on it in the handler. Gives what that returns, or throws what it throws. */
export async function inspect([method, url, options], look, { route = '/*', before, ...appOptions } = {}) {
  let outcome;
  const declare = (app) => {
    if (before) app.use(before);
    app.any(route, async (req) => {
      outcome = (async () => look(req))();
      await outcome.catch(() => {});
    });
  };
  const reply = await withApp(declare, ({ send }) => send(method, url, options), appOptions);
  if (!outcome) throw new Error(`The handler never ran: ${reply.status} ${reply.text}`);
  return outcome;
}

/** Serves a route that answers with all of a request's input. */
export const withEcho = (use, http) =>
  withApp((app) => app.any('/*', (req) => req.all()), use, { config: { http } });

/** A raw connection. `received()` is the text so far, and `closed` gives all of it. */
export async function connect(port, options) {
  const socket = net.connect({ port, host: '127.0.0.1', ...options });
  const errors = [];
  let text = '';
  socket.setEncoding('utf8').on('data', (chunk) => (text += chunk));
  socket.on('error', (error) => errors.push(error));
  const closed = new Promise((resolve) => socket.on('close', () => resolve(text)));
  await once(socket, 'connect');
  return { socket, errors, closed, received: () => text };
}

/** The head of a request, as it goes on the wire. */
export function head(method, url, headers) {
  const lines = Object.entries({ host: 'test', ...headers }).map(([name, value]) => `${name}: ${value}\r\n`);
  return `${method} ${url} HTTP/1.1\r\n${lines.join('')}\r\n`;
}
