import assert from 'node:assert/strict';
import { Application } from 'helix-framework';
import { test } from 'uvu';
import { until } from '../../support/apps.js';
import { withApp } from '../../support/bare-app.js';

const ok = () => 'ok';

async function statuses(send, requests) {
  const seen = [];
  for (const [url, headers] of requests) seen.push((await send('GET', url, { headers })).status);
  return seen;
}

test('past the limit a client gets 429 with Retry-After, until the window ends', async () => {
  const declare = (app) => {
    app.get('/', ok).middleware('throttle:2,1');
    app.get('/brief', ok).middleware('throttle:1,0.005');
  };
  await withApp(declare, async ({ send }) => {
    const replies = await Promise.all([1, 2, 3].map(() => send('GET', '/')));
    assert.deepEqual(replies.map(({ headers }) => headers['x-ratelimit-remaining']).sort(), ['0', '0', '1']);
    const [refused, ...others] = replies.filter(({ status }) => status === 429);
    assert.deepEqual([others, refused.headers['content-type']], [[], 'application/problem+json']);
    assert.ok(refused.headers['retry-after'] > 0 && refused.headers['retry-after'] <= 60);
    await until(async () => (await send('GET', '/brief')).status === 429);
    await until(async () => (await send('GET', '/brief')).status === 200);
  });
});

test('a group counts as one, other places apart unless they share a name', async () => {
  const declare = (app) => {
    app
      .group('/g', (group) => ['/a', '/b'].forEach((path) => group.get(path, ok)))
      .middleware('throttle:1,1');
    for (const path of ['/c', '/d']) app.get(path, ok).middleware('throttle:1,1');
    for (const path of ['/e', '/f']) app.get(path, ok).middleware('throttle:1,1,login');
  };
  await withApp(declare, async ({ send }) => {
    const urls = ['/g/a', '/g/b', '/c', '/d', '/e', '/f'].map((url) => [url]);
    assert.deepEqual(await statuses(send, urls), [200, 429, 200, 200, 200, 429]);
  });
});

test('it counts by user, else by address, which only a trusted proxy may state', async () => {
  const declare = (app) => {
    app.use((req, _res, next) =>
      next(req.has('user') ? req.withAttribute('user', { id: req.query('user') }) : req),
    );
    app.get('/', ok).middleware('throttle:1,1');
  };
  const from = (...addresses) => addresses.map((address) => ['/', { 'x-forwarded-for': address }]);
  await withApp(declare, async ({ send }) => {
    assert.deepEqual(await statuses(send, [['/?user=1'], ['/?user=2'], ['/?user=1']]), [200, 200, 429]);
    assert.deepEqual(await statuses(send, from('192.0.2.1', '192.0.2.2')), [200, 429]);
  });
  const trusting = { config: { http: { trustProxy: 'loopback' } } };
  const addresses = from(
    '192.0.2.1',
    '192.0.2.2',
    '::ffff:192.0.2.1',
    '2001:db8::1',
    '2001:DB8:0:0:9::2',
    '2001:db8:0:1::1',
  );
  await withApp(
    declare,
    async ({ send }) => assert.deepEqual(await statuses(send, addresses), [200, 200, 429, 200, 429, 200]),
    trusting,
  );
});

test('bad parameters fail the boot', async () => {
  for (const text of ['throttle:many', 'throttle:5,0', 'throttle:5,999999']) {
    const app = new Application();
    app.get('/x', ok).middleware(text);
    await assert.rejects(app.boot(), /throttle of GET \/x must read/);
  }
});

test.run();
