import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { makeApp, project, run, scratch, until, writeFiles } from '../../support/apps.js';
import { build, bundleCommand, contentsOf, packageFiles, serveBundle, ship } from '../../support/bundles.js';

const manifest = {
  type: 'module',
  dependencies: { 'helix-framework': '*', greeter: '*' },
  helix: { include: ['public'] },
};
const dir = makeApp({
  'package.json': JSON.stringify(manifest),
  '.env': 'GREETING=from-the-app-folder\n',
  'public/hello.txt': 'a public file',
  'public/.env': 'GREETING=from-the-app-folder\n',
  'config/app.ts': `import { env } from 'helix-framework';
    export default { greeting: env('GREETING', 'unset'), size: env('SIZE', 1) };`,
  'app/controllers/a/user-controller.ts':
    'export class UserController { name() { return `a ${UserController.name}`; } }',
  'app/controllers/b/user-controller.ts':
    'export class UserController { name() { return `b ${UserController.name}`; } }',
  'app/report.ts': `console.log('report loaded'); export const text = 'a rarely used report';`,
  'app/report.js': `export const text = 'what tsc once made of the report';`,
  'app/providers/command-provider.ts': `import { ServiceProvider } from 'helix-framework';
    export class CommandProvider extends ServiceProvider {
      register() {
        const handle = (args: string[]) => { setInterval(() => {}, 1000); console.log(args.join('|')); return args.length; };
        this.app.addFilter('console.commands', (all) => ({ ...all, echo: { description: 'Repeats', handle } }));
      }
      shutdown() { console.log('shut down'); }
    }`,
  'routes/web.ts': `import { readFileSync } from 'node:fs';
    import { createRequire } from 'node:module';
    import type { Application, Request, Response, Router } from 'helix-framework';
    import { UserController as A } from '../app/controllers/a/user-controller.js';
    import { UserController as B } from '../app/controllers/b/user-controller.js';
    import legacy from 'legacy';
    const require = createRequire(import.meta.url);
    export default function (app: Router) {
      app.get('/boom', () => { throw new Error('boom'); });
      app.get('/a', [A, 'name']);
      app.get('/b', [B, 'name']);
      app.get('/legacy', () => [legacy(), require('required'), require.resolve('node:fs')]);
      app.get('/report', async () => (await import('../app/report.js')).text);
      app.get('/loaded', () => Object.keys(require.cache));
      app.get('/place', (self: Application) => [self.root, process.cwd(), import.meta.filename]);
      app.get('/greeting', (self: Application) => self.make('config').get('app.greeting'));
      app.get('/file', (res: Response) => res.file('public/hello.txt'));
      app.get('/url', () => readFileSync(new URL('../public/hello.txt', import.meta.url), 'utf8'));
      app.get('/csv', (res: Response) => res.cookie('a', 'b').csv([{ n: 1 }])).middleware('throttle:9,1');
      app.get('/xml', (res: Response) => res.xml({ n: 1 }));
      app.post('/image', async (req: Request) => ({ type: await req.file('picture')?.getMimeType() }));
    }`,
  ...packageFiles('required', { 'index.js': `module.exports = 'required';` }),
  ...packageFiles('legacy', {
    'data.json': '{"n":7}',
    'index.js': `const load = require('module').createRequire(__filename);
      const describe = (a, b, place) => require('path').basename(place);
      exports.unused = () => require('a-driver-that-is-not-installed');
      module.exports = () => [load('./data.json').n, require('os').EOL, describe(0, 0, __filename)];`,
  }),
});

const extension = scratch();
writeFiles(extension, {
  ...packageFiles('helix-framework', { 'index.js': `throw new Error('a second copy');` }),
  ...packageFiles('greeter', {}, { type: 'module', helix: { providers: ['./provider.js'] } }, '.'),
  '.env': 'GREETING=from-the-app-folder\n',
  'page.txt': 'a file of the extension',
  'provider.js': `import fs from 'node:fs';
    import { HttpError, ServiceProvider } from 'helix-framework';
    export class GreeterProvider extends ServiceProvider {
      boot() {
        this.app.get('/teapot', () => { throw new HttpError(418, fs.readFileSync(import.meta.dirname + '/page.txt', 'utf8')); });
      }
    }`,
});
fs.symlinkSync(extension, path.join(dir, 'node_modules/greeter'), 'junction');

let shipped, server;
const get = async (url, from = server) => (await from.send('GET', url)).text;

test.before(async () => {
  await build(dir);
  shipped = ship(dir);
  server = await serveBundle(shipped);
});
test.after(() => server?.kill());

test("none of Helix's libraries is loaded until it is used, and each works then", async () => {
  assert.equal(await get('/loaded'), '[]');
  assert.match(await get('/csv'), /^n\r?\n1/);
  assert.match(await get('/xml'), /<n>1<\/n>/);
  assert.match(await get('/loaded'), /lib\/csv-stringify\/sync\.cjs/);
  const body = new FormData();
  body.set('picture', new Blob(['GIF89a', new Uint8Array(20)]), 'picture');
  const reply = await fetch(`http://127.0.0.1:${server.port}/image`, { method: 'POST', body });
  assert.deepEqual(await reply.json(), { type: 'image/gif' });
});

test('a dynamic import is a file of its own that runs when it is asked for', async () => {
  const holders = Object.values(contentsOf(shipped)).filter((text) => text.includes('a rarely used report'));
  assert.deepEqual(
    holders.map((text) => text.includes('/greeting')),
    [false],
  );
  assert.doesNotMatch(server.output(), /report loaded/);
  assert.equal(await get('/report'), 'a rarely used report');
});

test('the app runs without its compiled code, and an edit to its script counts', async () => {
  const copy = ship(dir);
  const named = (pattern) =>
    path.join(
      copy,
      Object.keys(contentsOf(copy)).find((name) => pattern.test(name)),
    );
  const [script, compiled] = [named(/^chunks.\w+\.cjs$/), named(/\.cjs\.v\d/)];
  fs.writeFileSync(script, fs.readFileSync(script, 'utf8').replace('"/greeting"', '"/greetinq"'));
  for (const change of [
    () => fs.utimesSync(script, 1, 1),
    () => fs.writeFileSync(compiled, 'x'),
    () => fs.rmSync(compiled),
  ]) {
    change();
    const other = await serveBundle(copy);
    assert.equal(await get('/greetinq', other).finally(other.kill), 'unset');
  }
});

test('two classes of one name keep it, and stay apart', async () => {
  assert.deepEqual([await get('/a'), await get('/b')], ['a UserController', 'b UserController']);
});

test('CommonJS keeps its require, createRequire and __filename', async () => {
  assert.deepEqual(JSON.parse(await get('/legacy')), [[7, '\n', 'index.js'], 'required', 'node:fs']);
  assert.deepEqual(JSON.parse(contentsOf(shipped)['package.json']).dependencies, {});
});

test("a linked extension shares the app's Helix, and finds its own files", async () => {
  const { status, json } = await server.send('GET', '/teapot');
  assert.deepEqual([status, json.detail], [418, 'a file of the extension']);
});

test('a logged error points at the TypeScript', async () => {
  await get('/boom');
  await until(() => server.output().includes('boom'));
  assert.match(server.output(), /Error: boom\\n +at [^\n]*?release\/routes\/web\.ts:9:38/);
  assert.match(server.output(), /node_modules\/helix-framework\/src\/runtime\/[\w/-]+\.ts:\d+/);
});

test('no secret and no path of this machine is in the output', () => {
  const folders = [
    dir,
    extension,
    project,
    path.dirname(fs.realpathSync(path.join(project, 'node_modules'))),
  ];
  const traces = ['from-the-app-folder', ...folders.map((folder) => `${folder.slice(-6)}/`).slice(0, 2)];
  traces.push(`${path.basename(project)}/dist/`, `${path.basename(folders[3])}/node_modules/`);
  for (const [name, text] of Object.entries(contentsOf(shipped))) {
    for (const trace of traces) assert.ok(!text.includes(trace), `${name} holds ${trace}`);
  }
});

test("a copy is its own root, and a dist/ in the app has the app's, from wherever it starts", async () => {
  const inApp = await serveBundle(path.join(dir, 'dist'));
  for (const [root, from] of [
    [shipped, server],
    [dir, inApp],
  ]) {
    assert.deepEqual(JSON.parse(await get('/place', from)), [root, root, path.join(root, 'routes/web.ts')]);
    assert.deepEqual([await get('/file', from), await get('/url', from)], ['a public file', 'a public file']);
  }
  assert.deepEqual([await get('/greeting', inApp), await get('/greeting')], ['from-the-app-folder', 'unset']);
  await inApp.kill();
});

test('the environment wins, then a .env beside the bundle, then one in the working directory', async () => {
  const [copy, cwd] = [ship(dir), scratch()];
  const greeting = async (env) => {
    const other = await serveBundle(copy, env, cwd);
    return get('/greeting', other).finally(other.kill);
  };
  writeFiles(cwd, { '.env': 'GREETING=cwd' });
  assert.equal(await greeting(), 'cwd');
  assert.equal(await greeting({ HELIX_ROOT: dir }), 'from-the-app-folder');
  writeFiles(copy, { '.env': 'GREETING=beside' });
  assert.deepEqual([await greeting(), await greeting({ GREETING: 'set' })], ['beside', 'set']);
});

test('console commands run, end with their code and shut the providers down', async () => {
  const command = (...args) => run(scratch(), bundleCommand(shipped, ...args));
  const echo = await command('echo', 'a b', '--flag');
  assert.deepEqual([echo.code, echo.stdout], [2, 'a b|--flag\nshut down\n']);
  assert.match((await command('list')).stdout, /^echo +Repeats$/m);
  assert.doesNotMatch((await command('echo', '--help')).stdout, /shut down/);
  const unknown = await command('nothing');
  assert.deepEqual([unknown.code, unknown.stderr], [1, 'There is no command named "nothing".\n']);
});

test('a bad setting is one line, even when it is read at the top of a file', async () => {
  for (const env of [{ SIZE: 'big' }, { HELIX_ROOT: path.join(dir, 'nowhere') }, { WORKERS: '0' }]) {
    const { code, stderr } = await run(scratch(), bundleCommand(shipped), { PORT: '0', ...env });
    assert.equal(code, 1);
    assert.match(stderr, new RegExp(`^.*${Object.keys(env)[0]}.*\n$`));
  }
});

test.run();
