import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { linkPackages, makeApp, run, scratch, writeFiles } from '../support/apps.js';
import { bootApp, mustCompile, routeFile } from '../support/compiler.js';

async function answer(dir, url = '/') {
  const app = await bootApp(dir);
  const response = await app.inject(url);
  await app.close();
  return response.json();
}

test("compiling runs none of the app's code", async () => {
  const trap = (name) =>
    `fs.writeFileSync(new URL('${name}.ran', import.meta.url), ''); throw new Error('ran');`;
  const head = "import fs from 'node:fs';";
  const dir = makeApp({
    'config/app.ts': `${head} ${trap('config')} export default {};`,
    'routes/web.ts': routeFile(`app.get('/', () => 1); ${trap('body')}`, `${head} ${trap('top')}`),
    'app/providers/p.ts': `${head} import { ServiceProvider } from 'helix-framework';
      export class P extends ServiceProvider { register() { ${trap('register')} } }`,
  });
  assert.equal((await mustCompile(dir)).routes.length, 1);
  const files = ['config', 'routes', 'app/providers'].flatMap((folder) =>
    fs.readdirSync(path.join(dir, folder)),
  );
  assert.deepEqual(files, ['app.ts', 'web.ts', 'p.ts']);
});

test('.env is loaded before config and before the top of any file', async () => {
  const dir = makeApp({
    '.env': 'HELIX_TEST_EARLY=early',
    'config/my-app.ts':
      "import { env } from 'helix-framework'; export default { when: env('HELIX_TEST_EARLY') };",
    'routes/web.ts': routeFile(
      "app.get('/', (req) => [top, req.make('config').get('my-app.when')]);",
      'const top = process.env.HELIX_TEST_EARLY;',
    ),
  });
  assert.deepEqual(await answer(dir), ['early', 'early']);
});

test('files keep their own import.meta, and classes their own names', async () => {
  const dir = makeApp({
    'app/a/thing.ts': `#!/usr/bin/env node
      import path from 'node:path';
      const __dirname = path.dirname(import.meta.filename);
      export class Thing { static place = [import.meta.url, __dirname, 'import.meta.url']; }`,
    'app/b/thing.ts': 'const { dirname } = import.meta; export class Thing { static place = [dirname]; }',
    'routes/web.ts': routeFile(
      "app.get('/', () => [A.name, B.name, ...A.place, ...B.place]);",
      "import { Thing as A } from '../app/a/thing'; import { Thing as B } from '../app/b/thing.ts';",
    ),
  });
  const places = [pathToFileURL(path.join(dir, 'app/a/thing.ts')).href, path.join(dir, 'app/a')];
  assert.deepEqual(await answer(dir), [
    'Thing',
    'Thing',
    ...places,
    'import.meta.url',
    path.join(dir, 'app/b'),
  ]);
});

test('an app without "type": "module" may use require and __dirname', async () => {
  const dir = makeApp({
    'package.json': '{}',
    'tsconfig.json': '{ "compilerOptions": { "module": "commonjs", "lib": ["es2023"] } }',
    'config/app.ts': 'export = { answer: 42 };',
    'lib/old.js': "module.exports = require('node:path').basename(__filename);",
    'routes/web.ts': routeFile(
      "app.get('/', (req) => [require('../lib/old'), __dirname, req.make('config').get('app.answer')]);",
    ),
  });
  assert.deepEqual(await answer(dir), ['old.js', path.join(dir, 'routes'), 42]);
});

test('in such an app, importing a package means requiring it', async () => {
  const dir = makeApp({
    'package.json': '{}',
    'node_modules/old/index.js': "module.exports = Object.fromEntries([['named', 1]]);",
    'node_modules/old/deep.js': 'Object.assign(exports, { __esModule: true, default: 2 });',
    'node_modules/new/package.json': '{ "type": "module", "exports": { "import": "./index.js" } }',
    'node_modules/new/index.js': 'export default 3;',
    'routes/web.ts': routeFile(
      "app.get('/', () => [named, deep, modern]);",
      "import { named } from 'old'; import deep from 'old/deep'; import modern from 'new';",
    ),
  });
  assert.deepEqual(await answer(dir), [1, 2, 3]);
});

test('a test under tsx can boot the generated app.ts, whether or not the app is a module', async () => {
  for (const manifest of ['{}', '{ "type": "module" }']) {
    const dir = makeApp(
      {
        'package.json': manifest,
        'config/app.ts': 'export default { answer: 42 };',
        'routes/web.ts': routeFile("app.get('/', (req) => [req.make('config').get('app.answer')]);"),
        'test/app.ts': `import { createApp } from '../.helix/app.js';
          void createApp().then(async (app) => console.log((await app.inject('/')).json(), app.root));`,
      },
      { packages: ['tsx'] },
    );
    await mustCompile(dir);
    const { output } = await run(dir, [process.execPath, '--import', 'tsx', 'test/app.ts']);
    assert.equal(output.trim(), `[ 42 ] ${dir}`);
  }
});

test('bound methods, wrapped closures and a require of its own all work', async () => {
  const dir = makeApp({
    'app/data.json': '[1]',
    'routes/web.ts': routeFile(
      `const posts = new Posts();
       app.get('/bound/{id}', posts.show.bind(posts));
       app.get('/wrapped/{id}', logged((id: number) => [id]));
       app.get('/required', () => [...require('../app/data.json'), ...data]);`,
      `import { createRequire } from 'node:module';
       import data from '../app/data.json' with { type: 'json' };
       const require = createRequire(import.meta.url);
       class Posts { step = 1; show(id: number) { return [id + this.step]; } }
       const logged = <F extends (...args: any[]) => unknown>(inner: F) => ((...args) => inner(...args)) as F;`,
    ),
  });
  const app = await bootApp(dir);
  const answers = ['/bound/1', '/wrapped/1', '/required'].map(async (url) => (await app.inject(url)).json());
  assert.deepEqual(await Promise.all(answers), [[2], [1], [1, 1]]);
  await app.close();
});

test("stack traces point at the app's TypeScript", async () => {
  const body = "type Erased = 1;\n\napp.get('/', () => [import.meta.url, new Error('here').stack]);";
  const dir = makeApp({ 'routes/web.ts': routeFile(body) });
  await mustCompile(dir);
  const script = `const app = await (await import('./.helix/app.mjs')).createApp();
    console.log((await app.inject('/')).json()[1]); await app.close();`;
  const { output } = await run(dir, [
    process.execPath,
    '--enable-source-maps',
    '--input-type=module',
    '-e',
    script,
  ]);
  assert.ok(output.includes(`${path.join(dir, 'routes/web.ts')}:6:38`), output);
});

test('an app in a workspace takes packages from above, TypeScript ones too, but no tsconfig', async () => {
  const top = scratch();
  linkPackages(top);
  writeFiles(top, {
    'tsconfig.json': '{ broken',
    'packages/paths/package.json': '{ "type": "module", "exports": "./index.ts" }',
    'packages/paths/index.ts': "export const HOME: string = '/home';",
    'api/package.json': '{ "type": "module" }',
    'api/routes/web.ts': routeFile("app.get(HOME, () => ['home']);", "import { HOME } from 'paths';"),
  });
  fs.symlinkSync(path.join(top, 'packages/paths'), path.join(top, 'node_modules/paths'), 'junction');
  assert.deepEqual(await answer(path.join(top, 'api'), '/home'), ['home']);
});

test('JavaScript that tsc once wrote beside a source is never run in its place', async () => {
  const dir = makeApp({
    'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./app/*"] } } }',
    'routes/web.ts': routeFile(
      `app.get('/', () => [near, far, plain]);`,
      `import { near } from '../app/near.js'; import { far } from '@/far.js'; import { plain } from '../app/plain.js';`,
    ),
    'routes/web.js': 'export default () => {};',
    'app/near.ts': `export const near = 'new';`,
    'app/near.js': `export const near = 'old';`,
    'app/far.ts': `export const far = 'new';`,
    'app/far.js': 'export {};',
    'app/plain.js': `export const plain = 'script';`,
  });
  assert.deepEqual((await mustCompile(dir)).diagnostics, []);
  assert.deepEqual(await answer(dir), ['new', 'new', 'script']);
});

test('null stays part of a type in an app that turns strict off', async () => {
  const dir = makeApp({
    'tsconfig.json': '{ "compilerOptions": { "strict": false, "lib": ["es2023"] } }',
    'routes/web.ts': routeFile(
      "app.post('/', (input: Body<{ note: string | null }>) => input);",
      "import type { Body } from 'helix-framework';",
    ),
  });
  const app = await bootApp(dir);
  const headers = { 'content-type': 'application/json' };
  const response = await app.inject({ method: 'POST', url: '/', headers, body: '{"note":null}' });
  assert.deepEqual(response.json(), { note: null });
  await app.close();
});

test.run();
