// Short ways to see what a handler sends over a socket.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import http from 'node:http';
import { withApp } from './bare-app.js';

/** Serves `respond(res, req)` at `/` while `use` runs. `setup` may add to the application. */
export function withHandler(respond, use, { setup, ...options } = {}) {
  const declare = (app) => {
    setup?.(app);
    app.any('/', (req, res) => respond(res, req));
  };
  return withApp(declare, use, options);
}

/** The reply to one request, with what was logged meanwhile. */
export function replyOf(respond, { method = 'GET', url = '/', headers, json, body, ...options } = {}) {
  const ask = async ({ send, logged }) =>
    Object.assign(await send(method, url, { headers, json, body }), { logged });
  return withHandler(respond, ask, options);
}

/** Checks that a call in a handler throws there, with a message that matches. */
export async function assertRefused(call, message, options) {
  const reply = await replyOf((res, req) => {
    try {
      call(res, req);
      return 'nothing was thrown';
    } catch (error) {
      return error.message;
    }
  }, options);
  assert.match(reply.text, message);
}

/** Starts a request, and gives Node's response as soon as its head is in. */
export async function open(port, path = '/') {
  const [reply] = await once(http.get({ host: '127.0.0.1', port, path, agent: false }), 'response');
  return reply;
}

/** A promise with its `resolve` at hand. */
export function gate() {
  let release;
  const passed = new Promise((resolve) => (release = resolve));
  return { passed, release };
}
