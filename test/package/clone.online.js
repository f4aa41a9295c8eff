import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { launch, until } from '../support/apps.js';
import { accepts, freePort, send } from '../support/http.js';
import { freshClone, succeed, tryNewApp, USER } from './installing.js';

const clone = await freshClone();
const inClone = (file) => path.join(clone, file);

test('npm start installs, builds and serves in a fresh clone', async () => {
  const port = await freePort();
  const server = launch(clone, ['npm', 'start'], { ...USER, HOST: '127.0.0.1', PORT: String(port) });
  await until(() => server.child.exitCode !== null || accepts(port), 'npm start', 600);
  assert.equal(server.child.exitCode, null, server.output());
  assert.equal((await send(port, 'GET', '/api/tags')).status, 200);
  await server.kill();
});

test('npm test replaces a dependency whose version is not the locked one', async () => {
  const manifest = inClone('node_modules/cookie/package.json');
  const locked = fs.readFileSync(manifest, 'utf8');
  fs.writeFileSync(manifest, JSON.stringify({ ...JSON.parse(locked), version: '0.0.1' }));
  const { stdout } = await succeed(clone, 'npm', 'test', 'test/package/contents');
  assert.match(stdout, /[1-9]\d* passed, 0 failed\n$/);
  assert.equal(fs.readFileSync(manifest, 'utf8'), locked);
});

test('a checkout makes an app that works, and is not rebuilt or changed for it', async () => {
  const times = () =>
    ['dist/.stamp', 'node_modules/cookie'].map((file) => fs.statSync(inClone(file)).mtimeMs);
  const before = times();
  await tryNewApp(process.execPath, inClone('bin/helix.js'));
  assert.deepEqual(times(), before);
  assert.equal((await succeed(clone, 'git', 'status', '--porcelain')).stdout, '');
});

test.run();
