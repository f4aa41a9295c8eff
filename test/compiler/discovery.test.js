import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { readFreshManifest } from '../../dist/compiler/cache/freshness.js';
import { makeApp, writeFiles } from '../support/apps.js';
import { bootApp, mustCompile } from '../support/compiler.js';

/** The files of an extension in `folder` that answers `/<word>` with what its own dependency exports. */
function extension(folder, word) {
  const helix = { providers: ['./lib/provider.js'], config: { publish: ['config/x.ts'] } };
  return {
    [`${folder}/package.json`]: JSON.stringify({ version: '1.0.0', type: 'module', exports: {}, helix }),
    [`${folder}/config/x.ts`]: 'export default {};',
    [`${folder}/lib/provider.js`]: `import { ServiceProvider } from 'helix-framework'; import own from 'own';
      export class Provider extends ServiceProvider { boot() { this.app.get('/${word}', () => [own]); } }`,
  };
}

const appManifest = (fields) => ({ 'package.json': JSON.stringify({ type: 'module', ...fields }) });

test("direct dependencies are discovered under npm's and pnpm's layouts, whatever they export", async () => {
  const store = 'node_modules/.pnpm/linked@1.0.0/node_modules';
  const dir = makeApp({
    ...appManifest({
      dependencies: { '@acme/flat': '*', unwanted: '*', own: '*' },
      devDependencies: { linked: '*' },
      helix: { dontDiscover: ['unwanted'] },
    }),
    ...extension('node_modules/@acme/flat', 'flat'),
    ...extension('node_modules/unwanted', 'unwanted'),
    ...extension('node_modules/indirect', 'indirect'),
    ...extension(`${store}/linked`, 'linked'),
    'node_modules/own/index.js': "module.exports = 'hoisted';",
    [`${store}/own/index.js`]: "module.exports = 'from the store';",
  });
  fs.symlinkSync(path.join(dir, store, 'linked'), path.join(dir, 'node_modules/linked'), 'junction');
  const app = await bootApp(dir);
  assert.deepEqual((await app.inject('/flat')).json(), ['hoisted']);
  assert.deepEqual((await app.inject('/linked')).json(), ['from the store']);
  for (const url of ['/unwanted', '/indirect']) assert.equal((await app.inject(url)).status, 404);
  await app.close();
  assert.deepEqual(
    readFreshManifest(dir).extensions.map(({ name, enabled, directory, publish }) => [
      name,
      enabled,
      directory,
      publish,
    ]),
    [
      ['@acme/flat', true, 'node_modules/@acme/flat', ['config/x.ts']],
      ['linked', true, 'node_modules/linked', ['config/x.ts']],
      ['unwanted', false, 'node_modules/unwanted', ['config/x.ts']],
    ],
  );
});

test('installing or removing an extension makes the cache stale', async () => {
  const dir = makeApp(appManifest({ dependencies: { late: '*' } }));
  assert.deepEqual((await mustCompile(dir)).extensions, []);
  writeFiles(dir, extension('node_modules/late', 'late'));
  assert.equal(readFreshManifest(dir), undefined);
  assert.equal((await mustCompile(dir)).extensions.length, 1);
  fs.rmSync(path.join(dir, 'node_modules/late'), { recursive: true });
  assert.equal(readFreshManifest(dir), undefined);
});

test('each exported provider is found once, in file-name order, and nothing else is', async () => {
  const head = "import { ServiceProvider } from 'helix-framework';";
  const dir = makeApp({
    'app/providers/b.ts': `${head} export class Z extends ServiceProvider {} export default class Y extends Z {}`,
    'app/providers/a.ts': `${head} export abstract class Base<T> extends ServiceProvider { value?: T }
      export class A extends Base<string> {} export class Helper {}`,
    'app/providers/index.ts': "export * from './a.js';",
    'app/providers/look-alike.ts': 'class ServiceProvider {} export class Fake extends ServiceProvider {}',
  });
  assert.deepEqual(
    (await mustCompile(dir)).providers.map(({ name }) => name),
    ['A', 'Z', 'Y'],
  );
});

test.run();
