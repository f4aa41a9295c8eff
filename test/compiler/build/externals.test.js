import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, makeApp, run, scratch } from '../../support/apps.js';
import { build, bundleCommand, packageFiles, serveBundle, ship } from '../../support/bundles.js';

const reader = (text, version, folder) =>
  packageFiles(
    'reader',
    {
      'text.txt': text,
      'index.js': `module.exports = require('fs').readFileSync(__dirname + '/text.txt', 'utf8');`,
    },
    { version },
    folder,
  );
const reexport = (name, source) => packageFiles(name, { 'index.js': `module.exports = ${source};` });
const PACKAGES = ['reader', 'wrapper', 'module-reader', 'gyp', 'sloppy', 'in-manifest', 'in-flag', 'plain'];

const dir = makeApp(
  {
    'package.json': JSON.stringify({
      type: 'module',
      helix: { external: ['in-manifest', 'suite', 'driver'] },
    }),
    'routes/web.ts': `import type { Router } from 'helix-framework';
      import Database from 'libsql';
      import refuse from 'suite';
      ${PACKAGES.map((name, index) => `import p${index} from '${name}';`).join('\n')}
      export default function (app: Router) {
        app.get('/', () => [${PACKAGES.map((_, index) => `p${index}`)}]);
        app.get('/sql', () => new Database(':memory:').prepare('select 42 as n').all());
        app.get('/refuse', () => refuse());
        app.get('/asset', () => import.meta.resolve('assets/logo.svg'));
      }`,
    ...reader('new', '2.0.0'),
    ...reader('old', '1.0.0', 'node_modules/wrapper/node_modules/reader'),
    ...reexport('wrapper', `require('reader')`),
    ...reexport('gyp', `'gyp'`),
    'node_modules/gyp/binding.gyp': '{}',
    ...reexport('sloppy', `(() => { with ({ word: 'sloppy' }) return word; })()`),
    ...reexport('in-manifest', `'in-manifest'`),
    ...reexport('in-flag', `'in-flag'`),
    ...reexport('driver', `'driver'`),
    ...reexport('plain', `typeof __dirname`),
    ...packageFiles('assets', { 'logo.svg': '<svg/>' }),
    ...packageFiles(
      'module-reader',
      {
        'text.txt': 'module',
        'index.js': `import fs from 'fs'; export default fs.readFileSync(new URL('text.txt', import.meta.url), 'utf8');`,
      },
      { type: 'module' },
    ),
    ...packageFiles('suite', { 'index.js': `export { default } from 'refuser';` }, { type: 'module' }),
    ...packageFiles(
      'refuser',
      {
        'index.js': `import { HttpError } from 'helix-framework'; export default () => { throw new HttpError(402); };`,
      },
      { type: 'module' },
    ),
  },
  { packages: ['libsql'] },
);
const readJson = (file) => JSON.parse(fs.readFileSync(path.join(dir, file), 'utf8'));
let output, server;

test.before(async () => {
  output = await build(dir, ['--external', 'in-flag']);
  server = await serveBundle(path.join(dir, 'dist'));
});
test.after(() => server?.kill());

test('what cannot be bundled is listed with its installed version, and the reason is printed', () => {
  const atOneVersion = ['assets', 'driver', 'gyp', 'in-flag', 'in-manifest', 'module-reader', 'sloppy'];
  assert.deepEqual(readJson('dist/package.json').dependencies, {
    ...Object.fromEntries(atOneVersion.map((name) => [name, '1.2.3'])),
    libsql: readJson('node_modules/libsql/package.json').version,
    reader: '2.0.0',
    'reader-1.0.0': 'npm:reader@1.0.0',
  });
  assert.match(output, /^libsql .* native add-on$/m);
  assert.match(output, /^reader .* reads files beside itself$/m);
});

test('a dist/ in the app finds them all, each importer its own version', async () => {
  const expected = ['new', 'old', 'module', 'gyp', 'sloppy', 'in-manifest', 'in-flag', 'string'];
  assert.deepEqual((await server.send('GET', '/')).json, expected);
  assert.deepEqual((await server.send('GET', '/sql')).json, [{ n: 42 }]);
  assert.ok(fs.existsSync(new URL((await server.send('GET', '/asset')).text)));
});

test('a package that leads to Helix is bundled even when it is named', async () => {
  assert.match(output, /warning: suite is bundled all the same/);
  assert.equal((await server.send('GET', '/refuse')).status, 402);
});

test('a copy without its packages says how to get them', async () => {
  const { code, stderr } = await run(scratch(), bundleCommand(ship(dir)), { PORT: '0' });
  assert.equal(code, 1);
  assert.match(stderr, /^Cannot find package '[\w-]+'.*"npm install".*\n$/);
});

test('an app that is not a module requires its external packages, as it does when served', async () => {
  const app = makeApp({
    'package.json': '{"helix":{"external":["old"]}}',
    'routes/web.ts': `import type { Router } from 'helix-framework';
      import { word } from 'old/part';
      export default function (app: Router) { app.get('/', () => word); }`,
    ...packageFiles('old', { 'part.js': `module.exports = Object.fromEntries([['word', 'found']]);` }),
  });
  await build(app);
  const other = await serveBundle(path.join(app, 'dist'));
  assert.equal((await other.send('GET', '/').finally(other.kill)).text, 'found');
});

test('a package that requires its own files by a computed path stays out, and one that computes a name does not', async () => {
  const loader = (name, body) =>
    packageFiles(name, {
      'index.js': `module.exports = (name) => { ${body} };`,
      'words/fr.js': `module.exports = 'oui';`,
    });
  const app = makeApp({
    'routes/web.ts': `import type { Router } from 'helix-framework';
      import direct from 'direct';
      import stepwise from 'stepwise';
      import byName from 'by-name';
      export default function (app: Router) { app.get('/', () => [direct('fr'), stepwise('fr'), byName('path').posix.sep]); }`,
    ...loader('direct', `return require('./words/' + name);`),
    ...loader('stepwise', 'const file = `./words/${name}`; return require(file);'),
    ...loader('by-name', 'return require(name);'),
  });
  assert.deepEqual((await build(app)).match(/^\S+(?= +1\.2\.3)/gm), ['direct', 'stepwise']);
  const other = await serveBundle(path.join(app, 'dist'));
  assert.deepEqual((await other.send('GET', '/').finally(other.kill)).json, ['oui', 'oui', '/']);
});

test('a named package that is not installed is an error', async () => {
  const { code, stderr } = await helix(dir, ['build', '--external', 'absent']);
  assert.equal(code, 1);
  assert.match(stderr, /^error: absent is not installed.*\n$/);
});

test("a CommonJS package's default import is what Node would give, in the bundle too", async () => {
  const dir = makeApp({
    ...packageFiles('compiled', {
      'index.js': "exports.__esModule = true; exports.default = () => 'inner';",
    }),
    'app/keys.ts': "import compiled from 'compiled';\nexport const keys = Object.keys(compiled);",
    'routes/web.ts': `import type { Router } from 'helix-framework';
      import { keys } from '../app/keys.js';
      export default (app: Router) => app.get('/', () => keys);`,
  });
  await build(dir);
  const server = await serveBundle(ship(dir));
  const { json } = await server.send('GET', '/');
  await server.kill();
  assert.deepEqual(json, ['__esModule', 'default']);
});

test.run();
