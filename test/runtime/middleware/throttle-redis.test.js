import assert from 'node:assert/strict';
import { once } from 'node:events';
import net from 'node:net';
import { Application } from 'helix-framework';
import { test } from 'uvu';
import { run, scratch, until } from '../../support/apps.js';
import { withApp } from '../../support/bare-app.js';
import { build, bundleCommand, serveBundle, ship } from '../../support/bundles.js';
import { freePort } from '../../support/http.js';
import { startRedis } from '../../support/redis.js';
import { makeServedApp, printed, statuses } from '../../support/served-app.js';

const FOUR_THEN_REFUSED = [200, 200, 200, 200, 429, 429];
const dir = makeServedApp({ packages: ['ioredis'] });
let shipped;

const limited = (app) => app.get('/limited', () => 'ok').middleware('throttle:4,10');
const withThrottle = (throttle, use) => withApp(limited, use, { config: { http: { throttle } } });

test.before(async () => {
  await build(dir);
  shipped = ship(dir);
});

test('instances count together, apart while Redis is down, and together again after', async () => {
  let redis = await startRedis();
  const start = (WORKERS) => serveBundle(shipped, { REDIS_URL: redis.url, WORKERS });
  const [alone, clustered] = [await start(''), await start('2')];
  assert.deepEqual(await statuses([alone, clustered], '/limited', 6), FOUR_THEN_REFUSED);

  await redis.stop();
  assert.deepEqual(await statuses([alone], '/limited', 6), FOUR_THEN_REFUSED);
  assert.deepEqual(await statuses([clustered], '/limited', 6), FOUR_THEN_REFUSED);
  assert.equal(alone.output().match(/can't use Redis/g).length, 1);

  redis = await startRedis(redis.port);
  for (const remaining of ['3', '2']) {
    const server = remaining === '3' ? alone : clustered;
    const reply = await until(() => server.send('GET', '/limited').then((one) => one.status === 200 && one));
    assert.equal(reply.headers['x-ratelimit-remaining'], remaining);
    await printed(server, 'counts in Redis again');
  }
  for (const server of [alone, clustered]) server.child.kill('SIGTERM');
  assert.deepEqual(await Promise.all([alone.closed, clustered.closed]), [0, 0]);
  await redis.stop();
});

test('an app starts and limits while Redis is away', async () => {
  await withThrottle({ redis: `redis://127.0.0.1:${await freePort()}` }, async (server) => {
    assert.deepEqual(await statuses([server], '/limited', 6), FOUR_THEN_REFUSED);
  });
});

test('a Redis that falls silent holds no request up, and is used again when it answers', async () => {
  const redis = await startRedis();
  let silent = false;
  const relay = net.createServer((client) => {
    const upstream = net.connect(redis.port, '127.0.0.1').on('error', () => {});
    upstream.pipe(client);
    client.on('data', (bytes) => silent || upstream.write(bytes));
    client.on('error', () => {}).on('close', () => upstream.destroy());
  });
  await once(relay.listen(0, '127.0.0.1'), 'listening');
  await withThrottle({ redis: `redis://127.0.0.1:${relay.address().port}` }, async (server) => {
    assert.deepEqual(await statuses([server], '/limited', 1), [200]);
    silent = true;
    assert.deepEqual(await statuses([server], '/limited', 6), FOUR_THEN_REFUSED);
    silent = false;
    await until(async () => (await server.send('GET', '/limited')).status === 200);
  });
  relay.close();
  await redis.stop();
});

test('apps with different prefixes share a Redis but no counts', async () => {
  const redis = await startRedis();
  const seen = [];
  for (const prefix of ['shop', 'blog', 'shop']) {
    await withThrottle({ redis: redis.url, prefix }, async (server) =>
      seen.push(await statuses([server], '/limited', 3)),
    );
  }
  assert.deepEqual(
    seen.map((three) => three.at(-1)),
    [200, 200, 429],
  );
  await redis.stop();
});

test('without ioredis the boot fails in one line, but only if Redis is asked for', async () => {
  await build(dir, ['--external', 'ioredis']);
  const bare = ship(dir);
  const REDIS_URL = `redis://127.0.0.1:${await freePort()}`;
  const { code, stderr } = await run(scratch(), bundleCommand(bare), { PORT: '0', REDIS_URL });
  assert.equal(code, 1);
  assert.match(stderr, /^.*ioredis is not installed.*\n$/);
  await (await serveBundle(bare, { REDIS_URL: '' })).kill();
});

test('a bad address fails the boot without being shown, unless nothing is throttled', async () => {
  const options = { config: { http: { throttle: { redis: 'secret' } } } };
  await new Application(options).boot();
  const app = new Application(options);
  limited(app);
  await assert.rejects(
    app.boot(),
    ({ message }) => /must read redis:/.test(message) && !message.includes('secret'),
  );
});

test.run();
