import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { COMMANDS } from '../../dist/cli/commands/index.js';
import { helix, makeApp, project, scratch } from '../support/apps.js';

const nowhere = scratch();
const app = makeApp({ 'routes/web.ts': 'export default function () {}' });

const MISTAKES = [
  [nowhere, ['route:list'], /not in a Helix app/],
  [nowhere, ['make:controller', 'User'], /not in a Helix app/],
  [nowhere, ['route:lsit'], /unknown command 'route:lsit'\. Did you mean 'route:list'\?/],
  [nowhere, ['constructor'], /unknown command 'constructor'/],
  [app, ['serve', '--port', 'http'], /--port must be a whole number/],
  [app, ['serve', '--port', '65536'], /--port must be a whole number/],
  [app, ['route:list', '--nonsense'], /unknown option/],
  [app, ['make:controller'], /missing required argument 'name'/],
  [app, ['route:match', '/users', 'GET'], /not an HTTP method/],
];

for (const [dir, args, message] of MISTAKES) {
  test(`"helix ${args.join(' ')}" gets one line and exit 1`, async () => {
    const { code, stdout, stderr } = await helix(dir, args);
    assert.match(stderr, message);
    assert.deepEqual([code, stdout, stderr.trimEnd().split('\n').length], [1, '', 1]);
  });
}

test('help and list show every command, in an app or not', async () => {
  for (const args of [[], ['--help'], ['help'], ['list']]) {
    const { code, stdout } = await helix(nowhere, args);
    assert.deepEqual([code, Object.keys(COMMANDS).filter((name) => !stdout.includes(name))], [0, []]);
  }
});

test('--help neither compiles nor boots', async () => {
  for (const args of [['--help'], ['serve', '--help'], ['list', '--help'], ['db:migrate', '--help']]) {
    assert.equal((await helix(app, args)).code, 0);
  }
  assert.equal(fs.existsSync(path.join(app, '.helix')), false);
});

test('--version prints the version of the package', async () => {
  const { version } = JSON.parse(fs.readFileSync(path.join(project, 'package.json'), 'utf8'));
  assert.equal((await helix(nowhere, ['--version'])).stdout, `${version}\n`);
});

test('the manual names every command', () => {
  const manual = fs.readFileSync(path.join(project, 'docs/cli.md'), 'utf8');
  assert.deepEqual(
    Object.keys(COMMANDS).filter((name) => !manual.includes(`\`${name}`)),
    [],
  );
});

test.run();
