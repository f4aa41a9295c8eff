import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { makeClass } from '../../dist/scaffold/make-class.js';
import { makeExtension } from '../../dist/scaffold/make-extension.js';
import { helix, makeApp, scratch, writeFiles } from '../support/apps.js';

const read = (dir, file) => fs.readFileSync(path.join(dir, file), 'utf8');

const NAMES = [
  ['controller', 'user', 'controllers/user-controller', 'UserController'],
  ['controller', 'UserController', 'controllers/user-controller', 'UserController'],
  ['controller', 'user-controller.ts', 'controllers/user-controller', 'UserController'],
  ['controller', 'user-profile', 'controllers/user-profile-controller', 'UserProfileController'],
  ['controller', 'user_profile', 'controllers/user-profile-controller', 'UserProfileController'],
  ['controller', 'Admin/User', 'controllers/admin/user-controller', 'UserController'],
  ['controller', 'Api\\V2\\BlogPost', 'controllers/api/v2/blog-post-controller', 'BlogPostController'],
  ['controller', 'e\u0301le\u0300ve', 'controllers/élève-controller', 'ÉlèveController'],
  ['controller', '用户', 'controllers/用户-controller', '用户Controller'],
  ['middleware', 'APIKey', 'middleware/api-key-middleware', 'APIKeyMiddleware'],
  ['action', 'createPost', 'actions/create-post', 'CreatePost'],
  ['action', 'delete', 'actions/delete', 'Delete'],
  ['event', 'prevent', 'events/prevent-event', 'PreventEvent'],
  ['provider', 'AppServiceProvider', 'providers/app-service-provider', 'AppServiceProvider'],
];

for (const [kind, name, file, className] of NAMES) {
  test(`the ${kind} "${name}" is ${className} in app/${file}.ts`, () => {
    const dir = scratch();
    assert.deepEqual(makeClass(dir, kind, name, {}), [`app/${file}.ts`]);
    assert.ok(read(dir, `app/${file}.ts`).includes(`export class ${className} `));
  });
}

const REFUSED = [
  ...['../User', 'Admin/../../User', '/tmp/User', 'C:\\User', 'Admin//User'].map((name) => [
    'controller',
    name,
    /relative path/,
  ]),
  ['controller', '..', /no letters/],
  ['controller', '', /no letters/],
  ['controller', '2fa', /start with a letter/],
  ['controller', "it's", /only letters/],
  ['controller', 'Controller', /a word before/],
  ['provider', 'Service', /imports something else called ServiceProvider/],
  ['request', 'form', /imports something else called FormRequest/],
  ['action', 'promise', /JavaScript's own Promise/],
];

for (const [kind, name, message] of REFUSED) {
  test(`the ${kind} "${name}" is refused, and nothing is written`, () => {
    const dir = scratch();
    assert.throws(() => makeClass(dir, kind, name, { force: true }), { name: 'ScaffoldError', message });
    assert.deepEqual(fs.readdirSync(dir), []);
  });
}

test("an extension's name is made fit for npm, or refused", () => {
  const nameOf = (input) => {
    const dir = scratch();
    return JSON.parse(read(dir, `${makeExtension(dir, input, {}).folder}/package.json`)).name;
  };
  assert.deepEqual(['AuditLog', '@Acme/audit_log', 'café'].map(nameOf), [
    'audit-log',
    '@acme/audit-log',
    'cafe',
  ]);
  for (const bad of ['../out', '/abs', '@/x', '用户', 'helix-framework']) {
    assert.throws(() => nameOf(bad), { name: 'ScaffoldError' }, bad);
  }
});

test('nothing is written through a link that leaves the app, even with --force', () => {
  const [dir, outside] = [scratch(), scratch()];
  fs.mkdirSync(path.join(dir, 'app/actions'), { recursive: true });
  fs.symlinkSync(outside, path.join(dir, 'app/controllers'));
  fs.symlinkSync(path.join(outside, 'missing.ts'), path.join(dir, 'app/actions/pay.ts'));
  assert.throws(() => makeClass(dir, 'controller', 'Admin/User', { force: true }), /out of the app/);
  assert.throws(() => makeClass(dir, 'action', 'Pay', { force: true }), /out of the app/);
  assert.deepEqual(fs.readdirSync(outside), []);
});

test('a file is overwritten only with --force', async () => {
  const file = 'app/controllers/user-controller.ts';
  const dir = makeApp({ [file]: '// mine' });
  const refused = await helix(path.join(dir, 'app'), ['make:controller', 'User']);
  assert.deepEqual([refused.code, read(dir, file)], [1, '// mine']);
  assert.equal(refused.stderr, `error: ${file} already exists. Pass --force to overwrite it.\n`);
  assert.equal((await helix(path.join(dir, 'app'), ['make:controller', 'User', '--force'])).code, 0);
  assert.match(read(dir, file), /class UserController/);
});

test('published stubs win, survive another publish, and are named when broken', async () => {
  const dir = makeApp({});
  assert.match((await helix(dir, ['stub:publish'])).stdout, /Created stubs\/action\.hbs/);
  writeFiles(dir, {
    'stubs/action.hbs': 'export class {{className}} {} // ours',
    'stubs/event.hbs': '{{typo}}',
  });
  await helix(dir, ['stub:publish']);
  await helix(dir, ['make:action', 'Pay']);
  assert.equal(read(dir, 'app/actions/pay.ts'), 'export class Pay {} // ours');
  const { code, stderr } = await helix(dir, ['make:event', 'Paid']);
  assert.equal(code, 1);
  assert.match(stderr, /event\.hbs is broken.*typo/);
});

test.run();
