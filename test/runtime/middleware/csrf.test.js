import assert from 'node:assert/strict';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

test('a change passes only from the same origin, a trusted one, or no browser at all', async () => {
  const cases = [
    [200, 'POST', {}],
    [200, 'POST', { 'sec-fetch-site': 'same-origin' }],
    [200, 'POST', { 'sec-fetch-site': 'none' }],
    [200, 'POST', { origin: 'https://shop.test' }],
    [200, 'POST', { origin: 'https://admin.shop.test', 'sec-fetch-site': 'same-site' }],
    [200, 'GET', { origin: 'https://bad.test', 'sec-fetch-site': 'cross-site' }],
    [403, 'POST', { 'sec-fetch-site': 'cross-site' }],
    [403, 'POST', { origin: 'https://blog.shop.test', 'sec-fetch-site': 'same-site' }],
    [403, 'DELETE', { origin: 'https://bad.test' }],
    [403, 'PUT', { origin: 'https://shop.test:8443' }],
    [403, 'POST', { origin: 'null' }],
  ];
  const check = async ({ send }) => {
    for (const [status, method, headers] of cases) {
      const reply = await send(method, '/', { headers: { host: 'shop.test', ...headers } });
      assert.equal(reply.status, status, JSON.stringify([method, headers]));
    }
  };
  const config = { http: { csrf: { trustedOrigins: ['https://admin.shop.test'] } } };
  await withApp((app) => app.use('csrf').any('/', () => 'ok'), check, { config });
});

test.run();
