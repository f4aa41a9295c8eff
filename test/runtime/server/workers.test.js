import assert from 'node:assert/strict';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { test } from 'uvu';
import { helix, serve, until, writeFiles } from '../../support/apps.js';
import { build, serveBundle } from '../../support/bundles.js';
import { descendantsOf, isRunning, kill } from '../../support/process-tree.js';
import { makeServedApp, printed, statuses } from '../../support/served-app.js';

const dir = makeServedApp();

async function started(starting) {
  const server = await starting;
  await printed(server, 'with 2 workers');
  return server;
}
const start = (env) => started(serveBundle(path.join(dir, 'dist'), { WORKERS: '2', REDIS_URL: '', ...env }));

async function answeringWorkers(server, count) {
  const pids = new Set();
  await until(async () => pids.add((await server.send('GET', '/pid')).json).size === count);
  return [...pids].sort();
}

test.before(() => build(dir));

test('workers share the port and one count, from the CLI and from the bundle', async () => {
  for (const starting of [() => started(serve(dir, ['--workers', '2'], { REDIS_URL: '' })), start]) {
    const server = await starting();
    assert.deepEqual(await answeringWorkers(server, 2), descendantsOf(server.child.pid).sort());
    assert.deepEqual(await statuses([server], '/limited', 6), [200, 200, 200, 200, 429, 429]);
    assert.equal(server.output().match(/Listening/g).length, 1);
    await server.kill();
  }
});

test('WORKERS=auto starts one worker for each core', async () => {
  const server = await serveBundle(path.join(dir, 'dist'), { WORKERS: 'auto', REDIS_URL: '' });
  await printed(server, 'Listening');
  assert.equal(descendantsOf(server.child.pid).length, os.availableParallelism());
  await server.kill();
});

test('a dead worker is replaced, later each time that fails, and the counts outlive it', async () => {
  const server = await start({ FAIL_IF: 'outage' });
  await statuses([server], '/limited', 4);
  const [victim] = await answeringWorkers(server, 2);
  writeFiles(dir, { outage: '' });
  kill(victim);
  await printed(server, '400 ms');
  assert.match(server.text.stderr, /SIGKILL.* 100 ms\.\n.* 200 ms\..*the database is away\n.* 400 ms/);
  fs.rmSync(path.join(dir, 'outage'));
  assert.ok(!(await answeringWorkers(server, 2)).includes(victim));
  assert.deepEqual(await statuses([server], '/limited', 2), [429, 429]);
  await server.kill();
});

test('when the primary is killed, its workers finish their requests and go', async () => {
  const server = await start();
  const workers = await answeringWorkers(server, 2);
  const busy = server.send('GET', '/wait/orphan');
  await printed(server, 'waiting for orphan');
  kill(server.child.pid);
  await printed(server, 'first shut down');
  writeFiles(dir, { orphan: '' });
  assert.equal((await busy).text, 'finished');
  await until(() => !workers.some(isRunning));
});

test('a worker that is stuck in a loop is killed at the deadline', async () => {
  const server = await start({ DEADLINE: '200' });
  const cut = assert.rejects(server.send('GET', '/spin'));
  await printed(server, 'spinning');
  server.child.kill('SIGTERM');
  assert.equal(await server.closed, 1);
  assert.match(server.text.stderr, /had not stopped, and was killed/);
  await cut;
});

test('--workers must be a number, and does not go with --watch', async () => {
  for (const args of [['many'], ['2', '--watch']]) {
    const { code, stderr } = await helix(dir, ['serve', '--port', '0', '--workers', ...args]);
    assert.equal(code, 1);
    assert.match(stderr, /^.*--workers.*\n$/);
  }
});

test.run();
