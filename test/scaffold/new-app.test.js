import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import {
  bin,
  helix,
  linkPackages,
  makeApp,
  project,
  run,
  scratch,
  serve,
  writeFiles,
} from '../support/apps.js';
import { typeCheckApp } from '../support/type-check-app.js';

const parent = scratch();
const dir = path.join(parent, 'My Café');
const read = (file, from = dir) => fs.readFileSync(path.join(from, file), 'utf8');

async function succeeds(running) {
  const { code, output } = await running;
  assert.equal(code, 0, output);
  return output;
}

// An empty cache and --offline prove that npm needs nothing from a registry.
const npm = (cwd, ...args) =>
  succeeds(
    run(cwd, ['npm', ...args, '--offline', '--no-audit', '--no-fund', '--cache', path.join(parent, 'cache')]),
  );

test.before(async () => {
  await succeeds(helix(parent, ['new', 'My Café', '--no-install']));
  linkPackages(dir);
  const programs = path.join(dir, 'node_modules/.bin');
  fs.mkdirSync(programs);
  fs.symlinkSync(bin, path.join(programs, 'helix'));
  fs.symlinkSync(path.join(project, 'node_modules/.bin/tsx'), path.join(programs, 'tsx'));
});

test('a new app depends on this very copy of Helix', () => {
  const { name, dependencies } = JSON.parse(read('package.json'));
  assert.deepEqual([name, dependencies], ['my-cafe', { 'helix-framework': `file:${project}` }]);
});

test('each new app has a key of its own, which git never sees', async () => {
  await succeeds(helix(parent, ['new', 'other', '--no-install']));
  const keyOf = (from) => /^APP_KEY=(.{44})$/m.exec(read('.env', from))[1];
  assert.notEqual(keyOf(dir), keyOf(path.join(parent, 'other')));
  assert.match(read('.env.example'), /^APP_KEY=$/m);
  assert.match(read('.gitignore'), /^\.env$/m);
});

test('a folder that is not empty is refused and left as it was', async () => {
  const taken = scratch();
  writeFiles(taken, { 'notes.txt': 'mine' });
  for (const target of ['.', 'notes.txt']) {
    const { code, stderr } = await helix(taken, ['new', target, '--no-install']);
    assert.deepEqual([code, fs.readdirSync(taken)], [1, ['notes.txt']]);
    assert.match(stderr, /not an empty folder/);
  }
});

test('no template is a dotfile, which npm might leave out of the package', () => {
  const templates = fs.readdirSync(path.join(project, 'templates'), { recursive: true });
  assert.deepEqual(
    templates.filter((file) => path.basename(file).startsWith('.')),
    [],
  );
});

test("the new app's own tests pass", async () => {
  assert.match(await npm(dir, 'test'), /pass 2/);
});

test('everything scaffolded compiles, passes tsc and runs unedited', async () => {
  const commands = [
    'controller Plain',
    'controller Admin/élève --resource',
    'controller Post --api',
    'middleware APIKey',
    'action CreatePost',
    'provider Billing',
    'request StorePost',
    'policy Check',
    'event PostCreated',
    'listener Notify',
    'extension unused',
  ];
  for (const command of commands) await succeeds(helix(dir, `make:${command}`.split(' ')));
  writeFiles(dir, {
    'app/controllers/check-controller.ts': `import { Controller } from 'helix-framework';
      export class CheckController extends Controller { async index() { await this.authorize('viewAny'); } }`,
    'routes/made.ts': `import { type Application, route, type Router } from 'helix-framework';
      import { CreatePost } from '../app/actions/create-post.js';
      import { ÉlèveController } from '../app/controllers/admin/élève-controller.js';
      import { PostController } from '../app/controllers/post-controller.js';
      import { PostCreatedEvent } from '../app/events/post-created-event.js';
      import { NotifyListener } from '../app/listeners/notify-listener.js';
      import { StorePostRequest } from '../app/requests/store-post-request.js';
      export default function (app: Router) {
        app.get('/plain', 'PlainController@index').middleware('api-key');
        app.get('/check', 'CheckController@index');
        app.resource('/pupils', ÉlèveController);
        app.resource('/posts', PostController);
        app.post('/all', async (request: StorePostRequest, action: CreatePost, application: Application) => {
          await action.execute();
          application.addListener(PostCreatedEvent, NotifyListener);
          await application.dispatch(new PostCreatedEvent());
          return request.validated();
        });
      }
      // @ts-expect-error the declarations in .helix/ know every name
      export const unknown = () => route('no.such.name');`,
  });
  await succeeds(helix(dir, ['route:cache', '--strict']));
  await succeeds(typeCheckApp(dir, ['--noImplicitOverride', '--noUnusedParameters']));

  const server = await serve(dir);
  const expected = {
    'GET /plain': 200,
    'GET /check': 403,
    'GET /pupils': 200,
    'GET /pupils/create': 200,
    'POST /pupils': 201,
    'GET /pupils/1': 200,
    'GET /pupils/1/edit': 200,
    'PATCH /pupils/1': 200,
    'DELETE /pupils/1': 204,
    'GET /posts/1': 200,
    'GET /posts/1/edit': 404,
    'POST /all': 200,
  };
  for (const [request, status] of Object.entries(expected)) {
    const [method, url] = request.split(' ');
    const options = method.startsWith('P') ? { json: { name: 'x' } } : {};
    assert.equal((await server.send(method, url, options)).status, status, request);
  }
  assert.equal((await server.send('POST', '/all', { json: { name: '' } })).status, 422);
  await server.kill();
});

for (const packed of [false, true]) {
  test(`a scaffolded extension is discovered when installed from its ${packed ? 'tarball' : 'folder'}`, async () => {
    const host = makeApp({
      'package.json': '{ "type": "module" }',
      'routes/web.ts': 'export default () => {};',
    });
    await succeeds(helix(host, ['make:extension', '@acme/audit-log']));
    fs.rmSync(path.join(host, 'node_modules'), { recursive: true });
    if (packed) await npm(host, 'pack', './extensions/audit-log');
    await npm(host, 'install', packed ? './acme-audit-log-0.1.0.tgz' : './extensions/audit-log');
    linkPackages(host);

    assert.match(await succeeds(helix(host, ['route:list', '--boot'])), /GET +\/audit-log/);
    await succeeds(helix(host, ['vendor:publish']));
    writeFiles(host, { 'config/audit-log.ts': read('config/audit-log.ts', host).replace('Hello', 'Edited') });
    assert.equal(await succeeds(helix(host, ['audit-log:greet'])), 'Edited from @acme/audit-log\n');
  });
}

test.run();
