import assert from 'node:assert/strict';
import { Application } from 'helix-framework';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

const ALLOW_ORIGIN = 'access-control-allow-origin';
const origin = 'https://app.example.com';
const preflight = {
  origin,
  'access-control-request-method': 'PUT',
  'access-control-request-headers': 'x-token',
};

test('by default any origin may read, errors and 404s included, without credentials', async () => {
  const declare = (app) => app.use('cors').get('/broken', () => Promise.reject(new Error('no')));
  await withApp(declare, async ({ send }) => {
    for (const url of ['/broken', '/missing']) {
      const { headers } = await send('GET', url, { headers: { origin } });
      assert.deepEqual(
        [headers[ALLOW_ORIGIN], headers['access-control-allow-credentials']],
        ['*', undefined],
      );
    }
  });
});

test('a refused body passes through the global cors, and through no other middleware', async () => {
  const seen = [];
  const watch = (req, res, next) => (seen.push(req.getPath()), next());
  const declare = (app) => app.use(watch, 'cors', watch).post('/notes', () => 'ok');
  const check = async ({ send }) => {
    const large = await send('POST', '/notes', { headers: { origin }, body: 'x'.repeat(11) });
    const packed = await send('POST', '/notes', {
      headers: { origin, 'content-encoding': 'zip' },
      body: 'x',
    });
    assert.deepEqual([large.status, large.headers[ALLOW_ORIGIN]], [413, '*']);
    assert.deepEqual([packed.status, packed.headers[ALLOW_ORIGIN]], [415, '*']);
    assert.deepEqual(seen, []);
  };
  await withApp(declare, check, { config: { http: { bodyLimit: 10 } } });
});

test("a route's cors answers its preflight, ahead of its other middleware", async () => {
  const declare = (app) => {
    app.put('/open', () => 'ok').middleware((_, res) => res.unauthorized(), 'cors');
    app.put('/closed', () => 'ok');
  };
  await withApp(declare, async ({ send }) => {
    const { status, headers } = await send('OPTIONS', '/open', { headers: preflight });
    assert.equal(status, 204);
    assert.deepEqual(
      ['origin', 'methods', 'headers'].map((name) => headers[`access-control-allow-${name}`]),
      ['*', 'PUT', 'x-token'],
    );
    assert.equal((await send('OPTIONS', '/closed', { headers: preflight })).headers[ALLOW_ORIGIN], undefined);
  });
});

test('a list admits only its origins, and the answer varies by origin', async () => {
  const cors = {
    origins: ['https://*.example.com', 'http://localhost:5173/'],
    credentials: true,
    exposedHeaders: ['ETag'],
    methods: ['GET'],
  };
  const declare = (app) => app.use('cors').get('/', (_, res) => res.header('Vary', 'Accept').text('ok'));
  const check = async ({ send }) => {
    for (const good of [origin, 'http://localhost:5173']) {
      const { headers } = await send('GET', '/', { headers: { origin: good } });
      assert.deepEqual(
        [
          headers[ALLOW_ORIGIN],
          headers['access-control-allow-credentials'],
          headers['access-control-expose-headers'],
        ],
        [good, 'true', 'ETag'],
      );
    }
    for (const bad of ['https://badexample.com', `${origin}.bad.test`, 'http://app.example.com', 'null']) {
      const { headers } = await send('GET', '/', { headers: { origin: bad } });
      assert.deepEqual([headers[ALLOW_ORIGIN], headers.vary], [undefined, 'Accept, Origin']);
    }
    assert.equal(
      (await send('OPTIONS', '/', { headers: preflight })).headers['access-control-allow-methods'],
      'GET',
    );
  };
  await withApp(declare, check, { config: { http: { cors } } });
});

test('origins may be given as parameters', async () => {
  await withApp(
    (app) => app.get('/', () => 'ok').middleware(`cors:${origin},https://b.test`),
    async ({ send }) =>
      assert.equal((await send('GET', '/', { headers: { origin } })).headers[ALLOW_ORIGIN], origin),
  );
});

test('unsafe or misspelt settings fail the boot', async () => {
  const boot = (cors) => new Application({ config: { http: { cors } } }).use('cors').boot();
  await assert.rejects(boot({ credentials: true }), /credentials needs a list of origins/);
  await assert.rejects(boot({ origin }), /http\.cors\.origin is not a setting/);
  await assert.rejects(boot({ origins: origin }), /origins must be an array/);
  await assert.rejects(boot({ origins: ['example.com'] }), /"example.com", which is no origin/);
});

test.run();
