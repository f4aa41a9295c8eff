import assert from 'node:assert/strict';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { Response } from 'helix-framework';
import { test } from 'uvu';
import { makeApp } from '../../../support/apps.js';
import { withApp } from '../../../support/bare-app.js';
import { examplesOf } from '../../../support/manual.js';
import { replyOf } from '../../../support/responses.js';
import { runTsc } from '../../../support/type-check-app.js';

const TYPE_CHECKS = `
import { Response } from 'helix-framework';

declare module 'helix-framework' {
  interface RouteNames { home: '/'; profile: '/users/{id}' }
}
declare const res: Response;

export const chained: Response = res.status(201).withHeader('A', 'b').ogJson([], 7).sendAjax('');
export const negotiated: Response = res.negotiate({ json: [], csv: () => [] });
export const created: 201 = Response.HTTP_CREATED;
res.route('home').route('profile', { id: 1 }).stream(new ReadableStream<Uint8Array>());
// @ts-expect-error
res.ogJson([], 'seven');
// @ts-expect-error
res.undeclared();
// @ts-expect-error
Response.macro('sendAjax', function (content: number) { return this.json(content); });
// @ts-expect-error
res.route('profil', { id: 1 });
// @ts-expect-error
res.route('profile');
// @ts-expect-error
res.negotiate({ json: async () => [] }).status(200);
`;

test('a macro is a method of every response and copy, and may be defined again', async () => {
  for (const word of ['old', 'new']) {
    Response.macro('error', function (message, status = 400) {
      return this.json({ [word]: message }, status);
    });
  }
  const reply = await replyOf((res) => res.withHeader('X-A', 'b').error('No.', 401));
  assert.deepEqual([reply.status, reply.json], [401, { new: 'No.' }]);
  assert.deepEqual([Response.hasMacro('error'), Response.hasMacro('json')], [true, false]);
});

test('a macro cannot shadow a built-in', () => {
  for (const name of ['json', 'status', 'exchange', 'constructor', '__proto__', 'then']) {
    assert.throws(() => Response.macro(name, () => {}), /is reserved by Response/, name);
  }
  assert.throws(() => Response.macro('nothing'), /must be a function/);
});

test("the manual's ogJson and sendAjax are typed, and answer", async () => {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    lib: ['es2023'],
    types: ['node'],
    skipLibCheck: true,
  };
  const dir = makeApp({
    ...examplesOf('docs/responses.md'),
    'checks.ts': TYPE_CHECKS,
    'tsconfig.json': JSON.stringify({ compilerOptions }),
  });
  const tsc = await runTsc(dir);
  assert.deepEqual([tsc.output, tsc.code], ['', 0]);

  const load = (file) => import(pathToFileURL(path.join(dir, file)));
  const declare = async (app) => {
    app.register((await load('app/providers/macro-provider.js')).MacroProvider);
    (await load('routes/legacy.js')).default(app);
  };
  await withApp(declare, async ({ send }) => {
    assert.deepEqual((await send('GET', '/legacy/customers')).json, { code: 1000, data: [{ id: 1 }] });
    assert.deepEqual((await send('GET', '/legacy/panel')).json, { html: '<p>Ready</p>' });
  });
});

test.run();
