import assert from 'node:assert/strict';
import { test } from 'uvu';
import { MonitoringProvider } from '../../fixtures/extensions/helix-monitoring/provider.js';
import { until } from '../support/apps.js';
import { withApp } from '../support/bare-app.js';

function declare(app) {
  app.get('/users/{id}', (req) => req.params());
  return app.register(MonitoringProvider);
}

test('requests are counted and timed by route pattern, never by URL', async () => {
  await withApp(declare, async ({ send }) => {
    for (const url of ['/users/1', '/users/2', '/stray-1', '/stray-2']) await send('GET', url);
    const { text, headers } = await until(async () => {
      const reply = await send('GET', '/metrics');
      return reply.text.includes('http_requests_total{method="GET",route="none",status="404"} 2') && reply;
    });
    assert.match(headers['content-type'], /^text\/plain; version=0\.0\.4/);
    assert.ok(text.includes('http_requests_total{method="GET",route="/users/{id}",status="200"} 2'));
    assert.ok(
      text.includes('http_request_duration_seconds_count{method="GET",route="/users/{id}",status="200"} 2'),
    );
    assert.doesNotMatch(text, /stray|users\/1/);
  });
});

test('with a token set, only its bearer reads the metrics', async () => {
  const check = async ({ send }) => {
    const status = async (headers) => (await send('GET', '/stats', { headers })).status;
    assert.deepEqual(
      [
        await status({}),
        await status({ authorization: 'Bearer no' }),
        await status({ authorization: 'Bearer yes' }),
      ],
      [401, 401, 200],
    );
  };
  await withApp(declare, check, { config: { monitoring: { path: '/stats', token: 'yes' } } });
});

test.run();
