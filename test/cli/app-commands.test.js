import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, makeApp, scratch, writeFiles } from '../support/apps.js';

const extension = (name, publish) => ({
  [`node_modules/${name}/package.json`]: JSON.stringify({
    name,
    version: '1.2.3',
    type: 'module',
    helix: { providers: ['./provider.js'], config: { publish: [publish] } },
  }),
  [`node_modules/${name}/provider.js`]: `import { ServiceProvider } from 'helix-framework';
    export class Provider extends ServiceProvider {}`,
  [`node_modules/${name}/${publish}`]: `export default { from: '${name}' };`,
});

const dir = makeApp({
  'package.json': JSON.stringify({
    type: 'module',
    dependencies: { 'helix-framework': '*', mailer: '*', audit: '*' },
    helix: { dontDiscover: ['audit'] },
  }),
  ...extension('mailer', 'config/mail.ts'),
  ...extension('audit', 'config/audit.ts'),
  'routes/web.ts': 'export default function () {}',
  'app/providers/console-provider.ts': `import { ServiceProvider } from 'helix-framework';
    export class ConsoleProvider extends ServiceProvider {
      override boot() {
        if (process.env.REFUSE) throw new Error('no database');
        if (process.env.STALL) return new Promise<void>(() => {});
        setInterval(() => {}, 1000);
        this.app.addFilter('console.commands', (commands) => ({
          ...commands,
          echo: { description: 'repeats its arguments', handle: (args) => console.log(JSON.stringify(args)) },
          flood: { description: 'prints much', handle: () => console.log('x'.repeat(2_000_000)) },
          'db:status': { description: 'gives a code', handle: async () => 3 },
          broken: { description: 'throws', handle: () => { throw new Error('it broke'); } },
        }));
      }
      override shutdown() { console.error('shut down'); }
    }`,
});
const read = (file) => fs.readFileSync(path.join(dir, file), 'utf8');

test("list shows the app's commands after the built-in ones", async () => {
  assert.match((await helix(dir, ['list'])).stdout, /route:cache[^]*echo +repeats its arguments/);
});

test('a command gets its arguments as typed, and the app shuts down after it', async () => {
  const { code, stdout, stderr } = await helix(dir, ['echo', 'a b', '--force', '-V']);
  assert.deepEqual([code, JSON.parse(stdout), stderr], [0, ['a b', '--force', '-V'], 'shut down\n']);
});

test('a command ends despite open handles, with all of its output', async () => {
  assert.equal((await helix(dir, ['flood'])).stdout.length, 2_000_001);
});

test('the number that a command returns is the exit code', async () => {
  assert.equal((await helix(dir, ['db:status'])).code, 3);
});

test('a command that throws exits 1 with a trace into its source', async () => {
  const { code, stderr } = await helix(dir, ['broken']);
  assert.equal(code, 1);
  assert.match(stderr, /shut down[^]*it broke[^]*console-provider\.ts:12/);
});

test("a misspelt command is matched against the app's too", async () => {
  const { code, stderr } = await helix(dir, ['db:staus']);
  assert.equal(code, 1);
  assert.match(stderr, /Did you mean 'db:status'\?/);
});

test('a failed boot is reported with its cause, and a misspelling still gets its suggestion', async () => {
  for (const args of [['list'], ['route:list', '--boot'], ['echo']]) {
    const { code, stderr } = await helix(dir, args, { REFUSE: '1' });
    assert.equal(code, 1);
    assert.match(stderr, /ConsoleProvider.*no database/);
  }
  assert.match((await helix(dir, ['route:lst'], { REFUSE: '1' })).stderr, /Did you mean 'route:list'\?/);
});

test('a boot that can never finish is a failure, not a silent success', async () => {
  for (const args of [['list'], ['echo'], ['serve', '--port', '0']]) {
    const { code, stderr } = await helix(dir, args, { STALL: '1' });
    assert.equal(code, 1);
    assert.match(stderr, /^error: The app/);
  }
});

test('extension:list tells enabled extensions from those opted out', async () => {
  const { stdout } = await helix(dir, ['extension:list']);
  assert.match(stdout, /^mailer +1\.2\.3 +enabled/m);
  assert.match(stdout, /^audit +1\.2\.3 +disabled/m);
});

test('vendor:publish copies the config of enabled extensions, and overwrites only with --force', async () => {
  await helix(dir, ['vendor:publish']);
  assert.deepEqual(fs.readdirSync(path.join(dir, 'config')), ['mail.ts']);
  writeFiles(dir, { 'config/mail.ts': 'export default {};' });
  assert.match((await helix(dir, ['vendor:publish', 'mailer'])).stdout, /Kept config\/mail\.ts/);
  assert.equal(read('config/mail.ts'), 'export default {};');
  await helix(dir, ['vendor:publish', 'mailer', '--force']);
  assert.match(read('config/mail.ts'), /from: 'mailer'/);
});

test('vendor:publish suggests a package for a misspelt one', async () => {
  const { code, stderr } = await helix(dir, ['vendor:publish', 'mailr']);
  assert.equal(code, 1);
  assert.match(stderr, /Did you mean 'mailer'\?/);
});

test('vendor:publish copies nothing from outside the package', async () => {
  const outside = scratch();
  writeFiles(outside, { 'private.ts': 'export default { private: true };' });
  const offered = path.join(dir, 'node_modules/mailer/config/mail.ts');
  fs.rmSync(offered);
  fs.symlinkSync(path.join(outside, 'private.ts'), offered);
  assert.equal((await helix(dir, ['vendor:publish', '--force'])).code, 1);
  assert.doesNotMatch(read('config/mail.ts'), /private/);
});

test.run();
