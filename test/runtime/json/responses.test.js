// A compiled app with writers, over real sockets: each client gets its own bytes, and no buffer stays out.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import fs from 'node:fs';
import net from 'node:net';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { JsonBufferPool } from 'helix-framework';
import { test } from 'uvu';
import { makeApp, until } from '../../support/apps.js';
import { bootApp } from '../../support/compiler.js';
import { send } from '../../support/http.js';

const ROUTES = `
import { HttpError, JsonBufferPool, type Middleware, type Request, type Response, type Router } from 'helix-framework';
import { RowController, rowsFor } from '../app/controllers/row-controller.js';

const rows = (req: Request) => rowsFor(req.param('owner')!, Number(req.param('count')));
const cache = new Map<string, Response>();

const remember: Middleware = async (req, _res, next) => {
  if (!cache.has(req.getPath())) cache.set(req.getPath(), await next());
  return cache.get(req.getPath());
};
const wrap: Middleware = async (_req, _res, next) => {
  const res = await next();
  return res.json({ data: JSON.parse(res.getContent()!) });
};

function* exported(req: Request) {
  const buffer = JsonBufferPool.getBuffer(65536);
  try {
    buffer.append('[');
    for (const row of rows(req)) {
      buffer.append(row.id === 0 ? '' : ',').appendJson(row);
      if (buffer.getSize() < 50_000) continue;
      yield buffer.finalize();
      buffer.reset();
    }
    yield buffer.append(']').finalize();
  } finally {
    JsonBufferPool.returnBuffer(buffer);
  }
}

export default function (app: Router) {
  app.get('/rows/{owner}/{count}', [RowController, 'index']);
  app.get('/plain/{owner}/{count}', (req, res, ...rest) => res.header('x-rest', rest.length).created(rows(req)));
  app.get('/untyped/{owner}/{count}', (req): unknown => rows(req));
  app.get('/cached/{owner}/{count}', (req) => rows(req)).middleware(remember);
  app.get('/wrapped/{owner}/{count}', (req) => rows(req)).middleware(wrap);
  app.get('/export/{owner}/{count}', (req, res) => res.stream(exported(req)));
  app.get('/changed/{owner}/{count}', (req, res) => {
    const list = rows(req);
    res.json(list);
    list.length = 0;
  });
  app.get('/abandoned/{owner}/{count}', (req, res) => {
    res.json(rows(req));
    throw new HttpError(409);
  });
}
`;

const CONTROLLER = `
export interface Row { id: number; owner: string }
export const rowsFor = (owner: string, length: number): Row[] => Array.from({ length }, (_, id) => ({ id, owner }));
export class RowController {
  async index(owner: string, count: number) { return rowsFor(owner, count); }
}
`;

/** More than the system will buffer for a client that does not read. */
const HUGE = 400_000;

const dir = makeApp({ 'routes/api.ts': ROUTES, 'app/controllers/row-controller.ts': CONTROLLER });
const app = await bootApp(dir);
const sent = [];
app.addAction('response.after_send', (res) => void sent.push(res));
const { port } = await app.listen({ port: 0, host: '127.0.0.1' });

const jsonFor = (owner, length) => JSON.stringify(Array.from({ length }, (_, id) => ({ id, owner })));
const get = (url) => send(port, 'GET', url);
const usage = () => JsonBufferPool.getStatistics().current_usage;

/** Sends requests in one write, and waits for the start of the answer without reading on. */
async function stall(...urls) {
  const socket = net.connect(port, '127.0.0.1');
  const heads = urls.map((url) => `GET ${url} HTTP/1.1\r\nHost: localhost\r\n`);
  socket.write(`${heads.join('\r\n')}Connection: close\r\n\r\n`);
  await once(socket, 'readable');
  return socket;
}

async function assertServes(route, owner, count) {
  assert.ok(
    (await get(`/${route}/${owner}/${count}`)).text === jsonFor(owner, count),
    `${route} for ${owner}`,
  );
}

test.after.each(() => until(() => usage() === 0, 'every buffer to return', 10));
test.after(() => app.close());

test('typed handlers are dispatched with one shared writer', () => {
  const dispatcher = fs.readFileSync(path.join(dir, '.helix/dispatcher.ts'), 'utf8');
  assert.match(dispatcher, /dispatch: withWriter\(writeRowList, rowControllerIndex\)/);
  assert.match(dispatcher, /'GET \/plain\/\{owner\}\/\{count\}': withWriter\(writeRowList\)/);
  assert.doesNotMatch(dispatcher, /untyped/);
});

test('a closure with a writer still gets all three arguments', async () => {
  const { status, headers, text } = await get('/plain/ann/20');
  assert.deepEqual([status, headers['x-rest'], text], [201, '1', jsonFor('ann', 20)]);
});

test('typed and untyped lists reuse the pool', async () => {
  for (const route of ['rows', 'untyped']) {
    JsonBufferPool.clearPools();
    for (let count = 0; count < 20; count++) await assertServes(route, 'ann', 500);
    const { total_operations, reuse_rate } = JsonBufferPool.getStatistics();
    assert.ok(total_operations === 20 && reuse_rate >= 90, `${total_operations} at ${reuse_rate}%`);
  }
});

test('data is encoded at once', () => assertServes('changed', 'ann', 300));

test('concurrent clients each get their own bytes', async () => {
  await Promise.all(Array.from({ length: 60 }, (_, n) => assertServes('rows', `client${n}`, n * 37)));
});

test('a slow client gets its own bytes while others are served', async () => {
  const slow = await stall(`/rows/slow/${HUGE}`);
  await assertServes('rows', 'fast', HUGE);
  assert.ok((await text(slow)).endsWith(`\r\n\r\n${jsonFor('slow', HUGE)}`));
});

test('pipelined responses keep their bytes while they wait their turn', async () => {
  const asked = [
    ['first', HUGE],
    ['second', 400],
    ['third', 400],
    ['fourth', 20],
  ];
  const socket = await stall(...asked.map(([owner, count]) => `/rows/${owner}/${count}`));
  for (let count = 0; count < 20; count++) await assertServes('rows', 'other', 400);
  const bodies = (await text(socket)).split(/HTTP\/1\.1 200 OK.*?\r\n\r\n/s).slice(1);
  assert.ok(bodies.join('\n') === asked.map((args) => jsonFor(...args)).join('\n'));
});

test('a client that vanishes leaves no buffer out', async () => {
  (await stall(`/rows/gone/${HUGE}`, '/rows/queued/400')).destroy();
  await assertServes('rows', 'next', 400);
  assert.equal(usage(), 0);
});

test('HEAD has the length and no body', async () => {
  const { headers, text } = await send(port, 'HEAD', '/rows/ann/400');
  assert.deepEqual([headers['content-length'], text], [String(jsonFor('ann', 400).length), '']);
});

test('middleware can read and replace the body', async () => {
  for (const count of [20, 400])
    assert.equal((await get(`/wrapped/ann/${count}`)).text, `{"data":${jsonFor('ann', count)}}`);
});

test('a body that an error replaces is not sent', async () => {
  assert.deepEqual((await get('/abandoned/ann/400')).json, { title: 'Conflict', status: 409 });
});

test('a response that is kept past its request keeps its bytes', async () => {
  await assertServes('cached', 'kept', 400);
  const kept = await until(() => sent.find((res) => res.getContent()?.includes('kept')));
  for (let count = 0; count < 20; count++) await assertServes('rows', 'else', 400);
  await assertServes('cached', 'kept', 400);
  assert.equal(kept.getContent(), jsonFor('kept', 400));
});

test('inject gets the same bytes', async () => {
  const replies = await Promise.all(['ann', 'bob'].map((owner) => app.inject({ url: `/rows/${owner}/400` })));
  assert.deepEqual(
    replies.map(({ body }) => body),
    [jsonFor('ann', 400), jsonFor('bob', 400)],
  );
});

test('a large list can be streamed through one buffer, which returns if the client leaves', async () => {
  await assertServes('export', 'ann', 20_000);
  const socket = await stall(`/export/gone/${HUGE * 2}`);
  assert.equal(usage(), 1);
  socket.destroy();
});

test.run();
