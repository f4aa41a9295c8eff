import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { bin, helix, makeApp, run, serve, writeFiles } from '../support/apps.js';

const routeFile = (body) =>
  `import type { Router } from 'helix-framework';\nexport default function (app: Router) {\n${body}\n}\n`;
const many = Array.from({ length: 1500 }, (_, i) => `app.get('/many/${i}', () => 'many');`);

const dir = makeApp({
  'routes/api.ts':
    routeFile(`app.get('/users/{id:[0-9]+}', 'UserController@show').name('users.show').middleware('throttle:600,1');
    app.put('/users/{id:[0-9]+}', () => 'put');
    app.get('/files/{name}', () => 'file');
    app.group('/admin', (admin) => { admin.fallback(() => 'admin'); });
    app.group('/admin/deep', (deep) => { deep.fallback(() => 'deep'); });
    console.log('noise from the app');
    app.get('/' + String(Date.now()).slice(0, 0) + 'computed', () => 'computed');`),
  'routes/many.ts': routeFile(many.join('\n')),
  'app/controllers/user-controller.ts': `export class UserController { show() { return 'show'; } }`,
});
const json = async (...args) => JSON.parse((await helix(dir, [...args, '--json'])).stdout);

test('route:list --json prints nothing but JSON, even when it has to compile', async () => {
  const [first, second, ...rest] = await json('route:list');
  assert.match(first.source, /^routes\/api\.ts:3:\d+$/);
  assert.deepEqual(first, {
    methods: ['GET'],
    path: '/users/{id:[0-9]+}',
    name: 'users.show',
    handler: 'UserController@show',
    middleware: ['throttle:600,1'],
    source: first.source,
  });
  assert.equal(second.name, null);
  assert.equal(rest.at(-1).path, '/many/1499');
});

test('route:list --boot adds computed routes, and keeps what the app prints out of the result', async () => {
  const { stdout, stderr } = await helix(dir, ['route:list', '--boot', '--json']);
  const routes = JSON.parse(stdout);
  assert.match(stderr, /noise from the app/);
  assert.equal(routes.find(({ path }) => path === '/computed').source, null);
  assert.deepEqual(routes[0], (await json('route:list'))[0]);
});

test('commands work from a subfolder', async () => {
  const { stdout } = await helix(path.join(dir, 'app/controllers'), ['route:list']);
  assert.match(
    stdout,
    /^GET +\/users\/\S+ +users\.show +UserController@show +throttle:600,1 +routes\/api\.ts:3/m,
  );
});

test('a slow reader gets all of the output, and one that leaves causes no error', async () => {
  const piped = (reader) =>
    run(dir, ['sh', '-c', `"$0" "$1" route:list --json | ${reader}`, process.execPath, bin]);
  assert.equal(JSON.parse((await piped('(sleep 1; cat)')).stdout).at(-1).path, '/many/1499');
  const { stdout, stderr } = await piped('head -n 1');
  assert.deepEqual([stdout, stderr], ['[\n', '']);
});

test('colour is for terminals, and NO_COLOR wins', async () => {
  const coloured = async (env) => (await helix(dir, ['route:list'], env)).stdout.includes('\x1b[');
  assert.equal(await coloured({ NO_COLOR: '', FORCE_COLOR: undefined, CI: 'true' }), false);
  assert.equal(await coloured({ NO_COLOR: '', FORCE_COLOR: '1' }), true);
  assert.equal(await coloured({ NO_COLOR: '1', FORCE_COLOR: '1' }), false);
});

test('route:match shows the route, its parameters and its middleware', async () => {
  const { code, stdout } = await helix(dir, [
    'route:match',
    'get',
    'https://example.com:8443/users/7/?tab=1#top',
  ]);
  assert.equal(code, 0);
  for (const part of ['users.show', 'UserController@show', 'id = "7"', 'throttle:600,1', 'routes/api.ts:3']) {
    assert.ok(stdout.includes(part), `${part} in ${stdout}`);
  }
  assert.deepEqual((await json('route:match', 'GET', 'files/a%2Fb')).params, { name: 'a/b' });
  assert.equal((await json('route:match', 'GET', '/computed', '--boot')).route.path, '/computed');
});

test('route:match says why no route answers', async () => {
  const said = async (...args) => {
    const { code, stdout } = await helix(dir, ['route:match', ...args]);
    return `${code} ${stdout}`;
  };
  assert.match(await said('GET', '/nowhere'), /^1 .*404/);
  assert.match(await said('POST', '/users/7'), /^1 .*405.*GET, HEAD, OPTIONS, PUT/);
  assert.match(await said('GET', '/files/%E0%A4%A'), /^1 .*400.*escape/);
  assert.match(await said('GET', '/admin/deep/x'), /^0 .*fallback of \/admin\/deep /);
});

test('route:match agrees with the server', async () => {
  const server = await serve(dir);
  const requests = [
    ['GET', '/users/7', 'show'],
    ['HEAD', '/users/7', ''],
    ['POST', '/users/7?_method=put', 'put'],
    ['DELETE', '/admin/x', 'admin'],
    ['GET', '/users/x'],
    ['DELETE', '/users/7'],
    ['OPTIONS', '/users/7'],
    ['GET', '/files/%zz'],
    ['GET', '/files/../files/x'],
  ];
  for (const [method, url, text] of requests) {
    const [outcome, reply] = [await json('route:match', method, url), await server.send(method, url)];
    assert.equal(outcome.route ? 200 : outcome.status, reply.status, `${method} ${url}`);
    assert.deepEqual(outcome.allow, reply.headers.allow?.split(', ').sort());
    if (outcome.route) assert.equal(reply.text, text);
  }
  await server.kill();
});

const shadowed = makeApp({
  'routes/web.ts': routeFile(`app.get('/{a}', () => 1);\napp.get('/b', () => 2);`),
});
const cache = path.join(shadowed, '.helix');

test('route:cache --check fails on a missing cache, and writes nothing', async () => {
  const { code, stderr } = await helix(shadowed, ['route:cache', '--check']);
  assert.deepEqual([code, fs.existsSync(cache)], [1, false]);
  assert.match(stderr, /stale or missing/);
});

test('a fresh cache repeats its warnings, and --strict still fails on them', async () => {
  const cold = await helix(shadowed, ['route:cache']);
  const fresh = await helix(shadowed, ['route:cache']);
  assert.match(cold.stderr, /warning HX/);
  assert.match(fresh.stdout, /up to date/);
  assert.deepEqual([cold.code, fresh.code, fresh.stderr], [0, 0, cold.stderr]);
  assert.equal((await helix(shadowed, ['route:cache', '--strict'])).code, 1);
  assert.equal((await helix(shadowed, ['route:cache', '--check'])).code, 0);
});

test('a fresh cache is recognised without the compiler or the runtime', async () => {
  const { stderr } = await helix(shadowed, ['route:cache'], { NODE_DEBUG: 'esm,module' });
  assert.match(stderr, /freshness\.js/);
  assert.doesNotMatch(stderr, /node_modules\/(ts-morph|esbuild|handlebars|chokidar)|dist\/runtime\//);
});

test('an edit makes --check fail, and an error is printed without a stack trace', async () => {
  writeFiles(shadowed, { 'routes/bad.ts': routeFile(`app.get('/{oops', () => 1);`) });
  assert.equal((await helix(shadowed, ['route:cache', '--check'])).code, 1);
  for (const command of [['route:cache'], ['route:list', '--json'], ['serve', '--port', '0']]) {
    const { code, stdout, stderr } = await helix(shadowed, command);
    assert.deepEqual([code, stdout], [1, '']);
    assert.match(stderr, /routes\/bad\.ts:3:\d+ - error HX/);
    assert.doesNotMatch(stderr, /^\s+at /m);
  }
});

test('route:clear removes the cache, and does not mind if there is none', async () => {
  assert.equal(fs.existsSync(cache), true);
  assert.equal((await helix(shadowed, ['route:clear'])).code, 0);
  assert.equal(fs.existsSync(cache), false);
  assert.equal((await helix(shadowed, ['route:clear'])).code, 0);
});

test.run();
