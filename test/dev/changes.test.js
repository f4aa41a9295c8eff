import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, linkPackages, scratch, until, writeFiles } from '../support/apps.js';
import { routeFile, version, watchApp } from '../support/watched-app.js';

let app;
const inApp = (file) => path.join(app.dir, file);
const status = async (...request) => (await app.send(...request)).status;
const answering = (url, expression, imports) => routeFile(`app.get('${url}', () => ${expression});`, imports);

test.before(async () => (app = await watchApp({})));
test.after(() => app?.kill());

test('a save is served, however the editor writes it', async () => {
  const file = inApp('routes/version.ts');
  await app.answers('/version', '0');
  app.write(version('in place'));
  await app.answers('/version', 'in place');

  for (const text of ['renamed over', 'renamed again']) {
    fs.writeFileSync(`${file}.tmp`, version(text)['routes/version.ts']);
    fs.renameSync(`${file}.tmp`, file);
    await app.answers('/version', text);
  }

  fs.renameSync(file, `${file}~`);
  app.write(version('moved aside'));
  fs.rmSync(`${file}~`);
  await app.answers('/version', 'moved aside');
});

test('the last save of a burst wins', async () => {
  for (let i = 10; i <= 40; i++) {
    app.write(version(`burst ${i}`));
    await new Promise((next) => setTimeout(next, i % 12));
  }
  await app.answers('/version', 'burst 40');
});

test('new and deleted files and folders count', async () => {
  app.write({
    'app/controllers/deep/new-controller.ts': `export class NewController { index() { return 'new'; } }`,
    'routes/new.ts': routeFile(`app.get('/new', 'NewController@index');`),
  });
  await app.answers('/new', 'new');
  await app.prints(/error HX/, () => fs.rmSync(inApp('app'), { recursive: true }));
  fs.rmSync(inApp('routes/new.ts'));
  await until(async () => (await status('GET', '/new')) === 404);
});

test('imported files count wherever they are, even if they come later than their import', async () => {
  const outside = scratch();
  const far = path.relative(inApp('routes'), path.join(outside, 'far.js'));
  const imports = `import { near } from '../lib/near.js'; import { far } from '${far}'; import data from '../.data/data.json';`;
  writeFiles(outside, { 'far.ts': `export const far = 'a';` });
  app.write({ '.data/data.json': '"a"' });
  await app.prints(/error HX/, () =>
    app.write({ 'routes/lib.ts': answering('/lib', 'near + far + data', imports) }),
  );
  app.write({ 'lib/near.ts': `export const near = 'a';` });
  await app.answers('/lib', 'aaa');
  app.write({ 'lib/near.ts': `export const near = 'b';` });
  await app.answers('/lib', 'baa');
  writeFiles(outside, { 'far.ts': `export const far = 'b';` });
  await app.answers('/lib', 'bba');
  app.write({ '.data/data.json': '"b"' });
  await app.answers('/lib', 'bbb');
});

test('editing only a type changes what is accepted', async () => {
  const imports = `import type { Body } from 'helix-framework'; import type { Input } from '../types/input.js';`;
  const post = () => status('POST', '/typed', { json: { age: 7 } });
  app.write({
    'types/input.ts': 'export interface Input { age: number }',
    'routes/typed.ts': routeFile(`app.post('/typed', (input: Body<Input>) => input);`, imports),
  });
  await until(async () => (await post()) === 200);
  app.write({ 'types/input.ts': 'export interface Input { age: string }' });
  await until(async () => (await post()) === 422);
});

test('.env and config count, and a variable can be taken away', async () => {
  const handler = `(req) => req.make('config').get('site.word')`;
  const config = (fallback) =>
    `import { env } from 'helix-framework'; export default { word: env('WORD', '${fallback}') };`;
  app.write({
    'config/site.ts': config('first'),
    'routes/word.ts': routeFile(`app.get('/word', ${handler});`),
  });
  await app.answers('/word', 'first');
  for (const word of ['made', 'edited']) {
    app.write({ '.env': `WORD=${word}` });
    await app.answers('/word', word);
  }
  fs.rmSync(inApp('.env'));
  await app.answers('/word', 'first');
  app.write({ 'config/site.ts': config('second') });
  await app.answers('/word', 'second');
});

test('tsconfig.json counts', async () => {
  const mapTo = (name) => ({
    'tsconfig.json': JSON.stringify({ compilerOptions: { paths: { '@pick': [`./lib/${name}.ts`] } } }),
  });
  app.write({ 'lib/x.ts': `export default 'x';`, 'lib/y.ts': `export default 'y';`, ...mapTo('x') });
  app.write({ 'routes/pick.ts': answering('/pick', 'pick', `import pick from '@pick';`) });
  await app.answers('/pick', 'x');
  app.write(mapTo('y'));
  await app.answers('/pick', 'y');
});

test('an extension that package.json gains is discovered', async () => {
  app.write({
    'node_modules/extra/package.json': JSON.stringify({
      name: 'extra',
      version: '1.0.0',
      helix: { providers: ['./p.mjs'] },
    }),
    'node_modules/extra/p.mjs': `import { ServiceProvider } from 'helix-framework';
      export class P extends ServiceProvider { boot() { this.app.get('/extra', () => 'extra'); } }`,
    'package.json': JSON.stringify({ type: 'module', dependencies: { 'helix-framework': '*', extra: '*' } }),
  });
  await app.answers('/extra', 'extra');
});

test('a linked extension can be edited', async () => {
  const folder = scratch();
  const saying = (word) => ({
    'p.mjs': `import { ServiceProvider } from 'helix-framework';
      export class P extends ServiceProvider { boot() { this.app.get('/extra', () => '${word}'); } }`,
  });
  writeFiles(folder, {
    'package.json': JSON.stringify({ helix: { providers: ['./p.mjs'] } }),
    ...saying('linked'),
  });
  linkPackages(folder);
  fs.symlinkSync(folder, inApp('node_modules/linked'), 'junction');
  app.write({ 'package.json': JSON.stringify({ type: 'module', dependencies: { linked: '*' } }) });
  await app.answers('/extra', 'linked');
  writeFiles(folder, saying('edited'));
  await app.answers('/extra', 'edited');
});

test('route:clear disturbs neither the running app nor the next save', async () => {
  await helix(app.dir, ['route:clear']);
  assert.equal(await status('GET', '/version'), 200);
  app.write(version('cleared'));
  await app.answers('/version', 'cleared');
});

test('what the app writes never reloads it', async () => {
  const written = ['uploads/a.png', 'uploads/a.js', 'app.log', 'db.sqlite', 'app/state.json', 'dist/out.ts'];
  const body = `for (const file of ${JSON.stringify(written)}) {
    fs.mkdirSync(file.replace(/[^/]*$/, '.'), { recursive: true });
    fs.writeFileSync(file, '// ' + process.pid);
  }
  app.get('/writer', () => 'written');`;
  app.write({ 'routes/writer.ts': routeFile(body, `import fs from 'node:fs';`) });
  await app.answers('/writer', 'written');
  // Changes are seen in order, so a reload for those files would be reported before the last of these.
  for (const text of ['one', 'two'])
    await app.prints(/Reloaded.*version\.ts\n/, () => app.write(version(text)));
  assert.doesNotMatch(app.text.stdout, /uploads|\.log|sqlite|state\.json|out\.ts|\.helix/);
});

test.run();
