import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { project, scratch, writeFiles } from '../support/apps.js';
import { typeCheckApp } from '../support/type-check-app.js';
import { installGlobally, installLocally, succeed, tryNewApp } from './installing.js';

const manifest = JSON.parse(fs.readFileSync(path.join(project, 'package.json'), 'utf8'));
const folder = scratch();
await succeed(project, 'npm', 'pack', '--pack-destination', folder);
const tarball = path.join(folder, `${manifest.name}-${manifest.version}.tgz`);
const local = await installLocally(tarball, `@types/node@${manifest.devDependencies['@types/node']}`);

test("the declarations type-check with only the package's dependencies and Node's types", async () => {
  const entries = Object.keys(manifest.exports).filter((entry) => manifest.exports[entry].types);
  const imports = entries.map((entry) => `import '${path.posix.join(manifest.name, entry)}';`);
  writeFiles(local, { 'consumer.ts': imports.join('\n') });
  const flags = ['--noEmit', '--module', 'nodenext', '--lib', 'es2023', '--types', 'node', 'consumer.ts'];
  const { code, output } = await typeCheckApp(local, flags);
  assert.equal(code, 0, output);
});

test('the tarball, installed in a project, makes an app that works', () =>
  tryNewApp(path.join(local, 'node_modules/.bin/helix')));

test('the tarball, installed globally, makes an app that works', async () =>
  tryNewApp(await installGlobally(tarball)));

test.run();
