import assert from 'node:assert/strict';
import { Redis } from 'ioredis';
import { test } from 'uvu';
import { ResponseCacheProvider } from '../../fixtures/extensions/helix-response-cache/provider.js';
import { until } from '../support/apps.js';
import { withApp } from '../support/bare-app.js';
import { startRedis } from '../support/redis.js';

/** Runs `use` with an app whose every answer is new, and a Redis of its own. */
async function withCache(use) {
  const redis = await startRedis();
  let count = 0;
  const fresh = (req, res) => res.headers(req.query('headers', {})).json({ count: ++count });
  const declare = (app) => {
    app.use(async (req, res, next) => {
      if (req.hasHeader('x-banned')) return res.forbidden();
      return req.has('late-cookie') ? (await next()).cookie('visit', '1') : next();
    });
    app.get('/open', fresh);
    app.get('/gone', (req, res) => fresh(req, res).status(410));
    app.get('/flash', (req, res) => fresh(req, res).with('note', 'saved'));
    app.get('/bytes', (_, res) => res.send(Buffer.from([0, 255, ++count])));
    app.get('/guarded', fresh).middleware((_req, _res, next) => next());
    app.get('/keyed', fresh).middleware((req, _res, next) => next(req.withAttribute('user', { id: 1 })));
    return app.register(ResponseCacheProvider);
  };
  const config = { app: { key: 'k'.repeat(44) }, 'response-cache': { url: redis.url } };
  try {
    await withApp(declare, (app) => use({ ...app, redis }), { config });
  } finally {
    await redis.stop();
  }
}

test('a public answer is stored with its headers and bytes, for no longer than it says', async () => {
  await withCache(async ({ send, redis }) => {
    const urls = [
      '/open?headers[x-total]=9&headers[cache-control]=max-age=60',
      '/bytes',
      '/guarded?headers[cache-control]=public',
    ];
    for (const url of urls) {
      const [first, second] = [await send('GET', url), await send('GET', url)];
      assert.deepEqual([first.headers['x-cache'], second.headers['x-cache']], ['MISS', 'HIT']);
      assert.deepEqual(second.bytes, first.bytes);
      for (const name of ['content-type', 'x-total']) assert.equal(second.headers[name], first.headers[name]);
    }
    const client = new Redis(redis.url);
    const lives = await Promise.all((await client.keys('response:*')).map((key) => client.ttl(key)));
    client.disconnect();
    assert.deepEqual(lives.map((seconds) => seconds > 60).sort(), [false, true, true]);
  });
});

test('nothing private, authorised or with a cookie is stored', async () => {
  await withCache(async ({ send }) => {
    const cases = [
      ['/open?headers[cache-control]=private'],
      ['/open?headers[cache-control]=no-store'],
      ['/open?headers[cache-control]=max-age=0'],
      ['/open?headers[set-cookie]=a=1'],
      ['/open?headers[vary]=accept'],
      ['/open?late-cookie=1'],
      ['/open?by=token', { authorization: 'Bearer t' }],
      ['/open?by=cookie', { cookie: 'session=1' }],
      ['/keyed?headers[cache-control]=public'],
      ['/guarded'],
      ['/flash'],
      ['/gone'],
    ];
    for (const [url, headers] of cases) {
      const first = await send('GET', url, { headers });
      assert.equal((await send('GET', url)).json.count, first.json.count + 1, url);
    }
  });
});

test('a stored answer is kept from authorised requests and from those that global middleware refuses', async () => {
  await withCache(async ({ send }) => {
    await send('GET', '/open');
    assert.equal((await send('GET', '/open', { headers: { authorization: 'Bearer t' } })).json.count, 2);
    assert.equal((await send('GET', '/open', { headers: { 'x-banned': '1' } })).status, 403);
    assert.equal((await send('GET', '/open')).json.count, 1);
  });
});

test('the app answers while Redis is down, and caches again once it is back', async () => {
  await withCache(async ({ send, redis }) => {
    await redis.stop();
    assert.deepEqual(
      [(await send('GET', '/open')).json.count, (await send('GET', '/open')).json.count],
      [1, 2],
    );
    const again = await startRedis(redis.port);
    await until(async () => (await send('GET', '/open')).headers['x-cache'] === 'HIT');
    await again.stop();
  });
});

test.run();
