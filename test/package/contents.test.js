import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { project, run } from '../support/apps.js';

const { stdout } = await run(project, ['npm', 'pack', '--dry-run', '--json', '--ignore-scripts']);
const packed = JSON.parse(stdout)[0].files.map((file) => file.path);

const filesIn = (folder) =>
  fs
    .readdirSync(path.join(project, folder), { recursive: true })
    .map((name) => `${folder}/${name.replaceAll(path.sep, '/')}`)
    .filter((file) => fs.statSync(path.join(project, file)).isFile());

test('the package holds the build of each source, the templates and the licence, and nothing else', () => {
  const built = filesIn('src').flatMap((source) =>
    ['.js', '.js.map', '.d.ts'].map((ending) => source.replace(/^src(.*)\.ts$/, `dist$1${ending}`)),
  );
  const rest = ['LICENSE', 'bin/helix.js', 'dist/.stamp', 'package.json', 'setup.js'];
  assert.deepEqual(
    packed.filter((file) => file !== 'README.md').sort(),
    [...built, ...filesIn('templates'), ...rest].sort(),
  );
});

test.run();
