import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import {
  bin,
  helix,
  launch,
  makeApp,
  project,
  scratch,
  serve,
  startServer,
  until,
  writeFiles,
} from '../support/apps.js';
import { freePort, send } from '../support/http.js';
import { descendantsOf } from '../support/process-tree.js';

const dir = makeApp({
  'routes/web.ts': `import { createRequire as requireFrom } from 'node:module';
    import { HttpError, type Router } from 'helix-framework';
    export default function (app: Router) {
      app.get('/stack', () => new Error('here').stack);
      app.get('/loaded', () => Object.keys(requireFrom(import.meta.url).cache));
      app.get('/cwd', () => process.cwd());
      app.get('/teapot', () => { throw new HttpError(418, 'Tea'); });
    }`,
});
let server;

test.before(async () => (server = await serve(dir)));
test.after(() => server?.kill());

test('a stale app is compiled by a process that has gone by the time it serves', async () => {
  assert.doesNotMatch((await server.send('GET', '/loaded')).text, /ts-morph|esbuild|handlebars/);
  assert.deepEqual(descendantsOf(server.child.pid), []);
});

test('a signal during the compile gives exit 0, and ends the compiler', async () => {
  const stale = makeApp({ 'routes/web.ts': 'export default function () {}' });
  const starting = launch(stale, [process.execPath, bin, 'serve', '--port', '0']);
  await until(() => descendantsOf(starting.child.pid).length > 0);
  starting.child.kill('SIGTERM');
  // The compiler shares the pipe of standard error, so this waits for it too.
  assert.equal(await starting.closed, 0, starting.output());
  assert.equal(fs.existsSync(path.join(stale, '.helix/app.mjs')), false);
});

test('stack traces point at the TypeScript', async () => {
  assert.match((await server.send('GET', '/stack')).text, /routes\/web\.ts:4:/);
});

test('a taken port or a bad PORT is one line, with or without --watch', async () => {
  for (const watch of [[], ['--watch']]) {
    for (const [PORT, message] of [
      [String(server.port), /in use/],
      ['eighty', /PORT/],
    ]) {
      const { code, stderr } = await helix(dir, ['serve', ...watch], { PORT, HOST: '127.0.0.1' });
      assert.match(stderr, message);
      assert.deepEqual([code, stderr.trimEnd().split('\n').length], [1, 1]);
    }
  }
});

test('PORT comes from .env, and --port wins over it, from any subfolder', async () => {
  const [fromFile, fromFlag] = [await freePort(), await freePort()];
  writeFiles(dir, { '.env': `PORT=${fromFile}\nHOST=127.0.0.1\n` });
  for (const [port, flags] of [
    [fromFile, []],
    [fromFlag, ['--port', String(fromFlag)]],
  ]) {
    const other = launch(path.join(dir, 'routes'), [process.execPath, bin, 'serve', ...flags], {
      PORT: undefined,
    });
    await until(() => other.output().includes(`127.0.0.1:${port}`));
    assert.equal((await send(port, 'GET', '/cwd')).text, dir);
    await other.kill();
  }
});

test("another copy of the CLI serves with the app's own copy of the runtime", async () => {
  const copy = scratch();
  for (const part of ['bin', 'dist', 'templates', 'package.json']) {
    fs.cpSync(path.join(project, part), path.join(copy, part), { recursive: true });
  }
  fs.symlinkSync(path.join(project, 'node_modules'), path.join(copy, 'node_modules'), 'junction');
  fs.rmSync(path.join(copy, 'dist/runtime'), { recursive: true });
  for (const watch of [[], ['--watch']]) {
    const other = await startServer(dir, [
      process.execPath,
      path.join(copy, 'bin/helix.js'),
      'serve',
      ...watch,
    ]);
    assert.equal((await other.send('GET', '/teapot')).status, 418);
    await other.kill();
  }
});

test('an app whose packages are not installed is told to install them', async () => {
  const bare = scratch();
  writeFiles(bare, { 'package.json': '{}', 'routes/web.ts': 'export default function () {}' });
  const { code, stderr } = await helix(bare, ['serve', '--port', '0']);
  assert.equal(code, 1);
  assert.match(stderr, /npm install/);
});

test.run();
