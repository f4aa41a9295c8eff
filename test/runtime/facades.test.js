import assert from 'node:assert/strict';
import { setImmediate as turn } from 'node:timers/promises';
import { Request, Response, response } from 'helix-framework/facades';
import { test } from 'uvu';
import { withApp } from '../support/bare-app.js';

test('each of many requests in flight has its own facades, and keeps the headers of middleware', async () => {
  const declare = (app) => {
    app.use((req, res, next) => next(req.withAttribute('user', req.input('n')), res.withHeader('X-A', 'a')));
    app.post('/', async () => {
      await turn();
      response().header('X-N', Request.get('n'));
      return Response.json({ user: Request.user() }, Response.HTTP_CREATED);
    });
  };
  await withApp(declare, async ({ send }) => {
    const ask = async (n) => {
      const { status, json, headers } = await send('POST', '/', { json: { n } });
      assert.deepEqual([status, json, headers['x-n'], headers['x-a']], [201, { user: n }, n, 'a']);
    };
    await Promise.all(['1', '2', '3', '4'].map(ask));
  });
});

test('outside a request the static members work, and the others say why they do not', () => {
  Response.macro('greet', () => 'hello');
  assert.equal(Response.hasMacro('greet'), true);
  assert.equal(typeof Request.capture, 'function');
  assert.throws(() => Request.all(), /The Request facade works only while a request is being handled/);
  assert.throws(() => response(), /The Response facade/);
});

test.run();
