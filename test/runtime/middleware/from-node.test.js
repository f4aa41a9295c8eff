import assert from 'node:assert/strict';
import { fromNode } from 'helix-framework';
import helmet from 'helmet';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

function through(middleware) {
  let ran = false;
  return withApp(
    (app) => app.use(fromNode(middleware)).get('/', () => ((ran = true), 'handled')),
    async ({ send, logged }) => {
      const { status, text } = await send('GET', '/');
      return [status, status === 200 || status === 418 ? text : logged.length, ran];
    },
  );
}

test("helmet's headers are on good answers and on errors", async () => {
  await withApp(
    (app) => app.use(fromNode(helmet())).get('/', () => ({ ok: true })),
    async ({ send }) => {
      for (const url of ['/', '/missing']) {
        const { headers } = await send('GET', url);
        assert.equal(headers['x-content-type-options'], 'nosniff');
        assert.match(headers['content-security-policy'], /default-src 'self'/);
        assert.match(headers['content-type'], /json/);
      }
    },
  );
});

test('it may go on later, or end the response now or later', async () => {
  const end = (_req, res) => res.writeHead(418).end('teapot');
  assert.deepEqual(await through((_req, _res, next) => setImmediate(next)), [200, 'handled', true]);
  assert.deepEqual(await through(end), [418, 'teapot', false]);
  assert.deepEqual(await through((req, res) => setImmediate(end, req, res)), [418, 'teapot', false]);
});

test('its errors become error responses', async () => {
  const refusal = Object.assign(new Error('Who are you?'), { status: 401 });
  assert.deepEqual(await through((_req, _res, next) => next(refusal)), [401, 0, false]);
  assert.deepEqual(await through((_req, _res, next) => setImmediate(next, 'text')), [500, 1, false]);
  assert.deepEqual(await through(() => Promise.reject(new Error('no'))), [500, 1, false]);
});

test.run();
