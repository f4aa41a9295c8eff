import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { readFreshManifest } from '../../dist/compiler/cache/freshness.js';
import { decodeRecord, encodeRecord } from '../../dist/compiler/cache/record.js';
import { createCompiler } from '../../dist/compiler/compile.js';
import { makeApp, project, run, scratch, writeFiles } from '../support/apps.js';
import { cacheFiles, compile, mustCompile, routeFile } from '../support/compiler.js';

const moduleUrl = (name) => JSON.stringify(pathToFileURL(path.join(project, 'dist/compiler', name)));
const node = (dir, code) => run(dir, [process.execPath, '--input-type=module', '-e', code]);
const isFresh = (dir) => readFreshManifest(dir) !== undefined;
const routes = (route) =>
  routeFile(
    `app.post('${route}', (input: Body<Post>) => [input, legacy]);`,
    `import type { Body } from 'helix-framework'; import type { Post } from 'shapes'; import legacy from '../lib/legacy.js';`,
  );

async function compiledApp() {
  const dir = makeApp({
    'routes/web.ts': routes('/old'),
    'lib/legacy.js': 'export default 1;',
    'tsconfig.json': '{ "extends": "./base.json" }',
    'base.json': '{ "compilerOptions": { "lib": ["es2023"] } }',
    'node_modules/shapes/index.d.ts': 'export interface Post { title: string }',
  });
  await mustCompile(dir);
  return dir;
}

/** Whether the cache is fresh while a file holds `content`, or is missing. */
function isFreshWith(dir, file, content) {
  const place = path.join(dir, file);
  const before = fs.existsSync(place) ? fs.readFileSync(place) : undefined;
  const put = (bytes) => (bytes === undefined ? fs.rmSync(place) : writeFiles(dir, { [file]: bytes }));
  put(typeof content === 'function' ? content(before) : content);
  const fresh = isFresh(dir);
  put(before);
  assert.ok(isFresh(dir), `restoring ${file} makes the cache fresh again`);
  return fresh;
}

const appended = (bytes) => `${bytes} `;
let shared;
test.before(async () => (shared = await compiledApp()));

test('a change to any input makes the cache stale', () => {
  const edited = [
    'routes/web.ts',
    'lib/legacy.js',
    'tsconfig.json',
    'base.json',
    'package.json',
    'node_modules/shapes/index.d.ts',
  ];
  for (const file of edited) assert.equal(isFreshWith(shared, file, appended), false, file);
  for (const file of ['routes/new.ts', 'app/deep/new.ts', 'package-lock.json', 'pnpm-lock.yaml']) {
    assert.equal(isFreshWith(shared, file, ''), false, file);
  }
  assert.equal(isFreshWith(shared, 'routes/web.ts', undefined), false);
});

test('what the compiler does not read leaves the cache fresh', () => {
  for (const file of ['.env', 'README.md', 'test/a.ts', 'app/a.test.ts', 'dist/a.ts', 'routes/.web.ts.swp']) {
    assert.equal(isFreshWith(shared, file, 'x'), true, file);
  }
});

test('a damaged or deleted artifact is noticed', () => {
  const flipped = (bytes) => Buffer.concat([bytes.subarray(0, -9), Buffer.from('#'), bytes.subarray(-8)]);
  for (const name of Object.keys(cacheFiles(shared))) {
    for (const damage of [undefined, '', flipped])
      assert.equal(isFreshWith(shared, `.helix/${name}`, damage), false, name);
  }
});

test('the cache of another format, or of another build of Helix, is not trusted', () => {
  const file = '.helix/manifest.json';
  assert.equal(
    isFreshWith(shared, file, (bytes) => String(bytes).replace('"format":', '"format":9')),
    false,
  );
  assert.equal(
    isFreshWith(shared, file, (bytes) => encodeRecord({ ...decodeRecord(bytes), helix: 'other' })),
    false,
  );
});

test('a fresh cache is recognised without loading a build tool', async () => {
  const { output } = await node(
    shared,
    `
    const { readFreshManifest } = await import(${moduleUrl('cache/freshness.js')});
    const { cache } = (await import('node:module')).createRequire(process.cwd() + '/');
    console.log(readFreshManifest(process.cwd()).routes[0].path, Object.keys(cache));`,
  );
  assert.equal(output.trim(), '/old []');
});

test('a compile mends a damaged cache', async () => {
  const dir = await compiledApp();
  const good = cacheFiles(dir);
  fs.rmSync(path.join(dir, '.helix/app.mjs'));
  writeFiles(dir, { '.helix/app.mjs/folder': '', '.helix/manifest.json': '{', '.helix/obsolete.ts': '' });
  await mustCompile(dir);
  assert.deepEqual(cacheFiles(dir), good);
  fs.rmSync(path.join(dir, '.helix'), { recursive: true });
  writeFiles(dir, { '.helix': 'a file' });
  await mustCompile(dir);
  assert.deepEqual(cacheFiles(dir), good);
});

test('files that would not change are not written again', async () => {
  const dir = await compiledApp();
  const inodes = () =>
    Object.keys(cacheFiles(dir)).map((name) => `${name} ${fs.statSync(`${dir}/.helix/${name}`).ino}`);
  const before = inodes();
  writeFiles(dir, { 'lib/legacy.js': 'export default 2;' });
  await mustCompile(dir);
  assert.deepEqual(
    inodes()
      .filter((entry) => !before.includes(entry))
      .map((entry) => entry.split(' ')[0]),
    ['app.mjs', 'manifest.json'],
  );
});

test('a failed compile leaves the last good cache, and so does a warning under strict', async () => {
  const dir = await compiledApp();
  const good = cacheFiles(dir);
  const broken = [routes('/{'), routes('/a').replace('legacy from', '{ legacy } from'), routes('/{a:(a+)+}')];
  for (const text of broken) {
    writeFiles(dir, { 'routes/web.ts': text });
    assert.equal((await compile(dir, { strict: true })).ok, false);
    assert.deepEqual(cacheFiles(dir), good);
  }
});

test('a compile that is killed while it writes never leaves a cache that lies', async () => {
  const dir = await compiledApp();
  const good = cacheFiles(dir);
  const killedAt = (operation) =>
    node(
      dir,
      `
    import fs from 'node:fs';
    const { createCompiler } = await import(${moduleUrl('compile.js')});
    const original = fs.${operation};
    let calls = 0;
    fs.${operation} = (...args) => (++calls === 3 ? process.kill(process.pid, 'SIGKILL') : original(...args));
    await createCompiler(process.cwd()).compile();`,
    );
  writeFiles(dir, { 'routes/web.ts': routes('/new') });
  assert.equal((await killedAt('writeFileSync')).code, null);
  assert.deepEqual(cacheFiles(dir), good);

  assert.equal((await killedAt('renameSync')).code, null);
  writeFiles(dir, { 'routes/web.ts': routes('/old') });
  assert.ok(!isFresh(dir) || JSON.stringify(cacheFiles(dir)) === JSON.stringify(good));
  await mustCompile(dir);
  assert.deepEqual(fs.readdirSync(path.join(dir, '.helix')), Object.keys(good));
});

test('compiles that run at once all succeed, and leave a fresh cache', async () => {
  const dir = makeApp({ 'routes/web.ts': routeFile("app.get('/', () => 1);") });
  const code = `const compiler = (await import(${moduleUrl('compile.js')})).createCompiler(process.cwd());
    const results = await Promise.all([compiler.compile(), compiler.compile()]);
    await compiler.dispose();
    console.log(results.map(({ ok }) => ok).join());`;
  const runs = await Promise.all([node(dir, code), node(dir, code)]);
  assert.deepEqual(
    runs.map(({ output }) => output.trim()),
    ['true,true', 'true,true'],
  );
  assert.ok(isFresh(dir));
});

test('a source that is edited during a compile leaves the cache stale', async () => {
  const dir = await compiledApp();
  const compiler = createCompiler(dir);
  const compiling = compiler.compile();
  // The scan is synchronous, so by now it is over and the bundler has yet to load anything.
  await new Promise(process.nextTick);
  writeFiles(dir, { 'routes/web.ts': routes('/new') });
  assert.equal((await compiling).manifest.routes[0].path, '/old');
  await compiler.dispose();
  assert.ok(!cacheFiles(dir)['app.mjs'].includes('/new'));
  assert.equal(isFresh(dir), false);
});

test('the app can be moved with its cache', async () => {
  const moved = path.join(scratch(), 'deeper/still');
  fs.mkdirSync(path.dirname(moved));
  fs.renameSync(await compiledApp(), moved);
  assert.ok(isFresh(moved));
  const app = await (await import(pathToFileURL(path.join(moved, '.helix/app.mjs')))).createApp();
  assert.equal(app.root, moved);
  await app.close();
});

test.run();
