import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import path from 'node:path';
import { test } from 'uvu';
import { withApp } from '../../../support/bare-app.js';
import { multipart } from '../../../support/requests.js';

const { cache } = createRequire(import.meta.url);
const LIBRARIES = ['cookie', 'negotiator', '@fastify/busboy', 'file-type', '@fastify/proxy-addr'];
const isLoaded = (name) =>
  Object.keys(cache).some((file) => file.includes(path.join('node_modules', name, '/')));

test('a library is loaded only when a request first needs it', () => {
  const declare = (app) => {
    app.post('/plain', (req) => [req.all(), req.ip(), req.fullUrl()]);
    app.post('/cookie', (req) => req.cookie('a'));
    app.post('/accept', (req) => req.wantsJson());
    app.post('/sniff', (req) => req.file('f').getMimeType());
  };
  return withApp(declare, async ({ send }) => {
    const browser = { json: { a: 1 }, headers: { cookie: 'a=1', accept: 'text/html' } };
    const upload = multipart([{ name: 'f', filename: 'f', value: 'x' }]);
    const steps = [
      ['/plain?b=2', browser],
      ['/cookie', browser],
      ['/accept', browser],
      ['/plain', upload],
      ['/sniff', upload],
    ];
    for (const [count, [url, options]] of steps.entries()) {
      assert.ok((await send('POST', url, options)).status < 300);
      assert.deepEqual(LIBRARIES.filter(isLoaded), LIBRARIES.slice(0, count), url);
    }
  });
});

test.run();
