import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, makeApp, writeFiles } from '../../support/apps.js';
import { build, contentsOf, serveBundle } from '../../support/bundles.js';

const routes = (answer, head = '') => ({
  'routes/web.ts': `${head}import type { Router } from 'helix-framework';
    export default function (app: Router) { app.get('/', () => '${answer}'); }`,
});
const dir = makeApp(routes('first answer'));
const dist = path.join(dir, 'dist');

async function assertRefused(message) {
  const before = contentsOf(dist);
  const { code, stderr } = await helix(dir, ['build']);
  assert.equal(code, 1);
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /^ +at /m);
  assert.deepEqual(contentsOf(dist), before);
}

test('a file that no build made is overwritten only with --force, and that is said', async () => {
  writeFiles(dist, { 'server.mjs': 'mine', 'notes.txt': 'mine' });
  await assertRefused(/dist\/server\.mjs was not made by "helix build".*--force/);
  assert.match(await build(dir, ['--force']), /Overwrote dist\/server\.mjs/);
  assert.equal(contentsOf(dist)['notes.txt'], 'mine');
});

test('the same source gives the same bytes', async () => {
  const before = contentsOf(dist);
  await build(dir);
  assert.deepEqual(contentsOf(dist), before);
});

test('a new build removes the files of the last, and no others', async () => {
  writeFiles(dir, { ...routes('second answer'), 'dist/.env': 'A=1', 'dist/chunks/mine.txt': 'mine' });
  await build(dir);
  const files = contentsOf(dist);
  const answers = Object.values(files)
    .join()
    .match(/\w+ answer(?=")/g);
  assert.deepEqual([...new Set(answers)], ['second answer']);
  assert.deepEqual([files['.env'], files['chunks/mine.txt']], ['A=1', 'mine']);
});

test('a list of files that leads out of dist/ removes nothing there', async () => {
  const manifest = JSON.parse(contentsOf(dist)['package.json']);
  manifest.helixBuild.push('../routes/web.ts');
  writeFiles(dist, { 'package.json': JSON.stringify(manifest) });
  await build(dir);
  assert.ok(fs.existsSync(path.join(dir, 'routes/web.ts')));
});

test('a variable that the app shares with a dynamic import stays live, and top-level await works', async () => {
  const counter = {
    'app/count.ts': 'export let count = 0; export const raise = () => void ([count] = [count + 1]);',
  };
  for (const [head, answer] of [
    [`import { count } from '../app/count.js';`, '1'],
    ['const count = 7;', '7'],
  ]) {
    writeFiles(dir, {
      ...counter,
      'app/later.ts': `import { raise } from './count.js'; raise();`,
      ...routes(`' + count + '`, `${head} await import('../app/later.js');`),
    });
    await build(dir);
    const server = await serveBundle(dist);
    assert.equal((await server.send('GET', '/').finally(server.kill)).text, answer);
  }
});

test('a build that fails leaves the last good dist/', async () => {
  writeFiles(dir, routes('third answer', `import 'not-installed';`));
  await assertRefused(/routes\/web\.ts:1:\d+ - error .*not-installed/);
  writeFiles(dir, { ...routes('third answer'), 'package.json': '{"helix":{"include":["../elsewhere"]}}' });
  await assertRefused(/helix\.include.*not inside the app/);
});

test.run();
