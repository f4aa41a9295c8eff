import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import {
  copyFixture,
  helix,
  makeApp,
  scratch,
  serve,
  startServer,
  until,
  writeFiles,
} from '../support/apps.js';
import { cacheFiles, mustCompile, routeFile } from '../support/compiler.js';
import { errorsInGenerated } from '../support/generated-types.js';
import { GALLERY_PACKAGES, outputOf } from '../support/openapi.js';

async function compiled(dir) {
  await mustCompile(dir);
  return (await import(pathToFileURL(path.join(dir, '.helix/app.mjs')))).createApp;
}

const gallery = copyFixture('documented', { packages: GALLERY_PACKAGES });
const createGallery = await compiled(gallery);
const document = await outputOf(gallery, 'openapi');
const withDocs = (docs, more) => createGallery({ config: { 'openapi.docs': docs, ...more } });
const linksIn = (html) => [...html.matchAll(/(?:src|href)="(.*?)"/g)].map(([, link]) => link);

test('the served document is the very text that the command prints', async () => {
  const reply = await (await createGallery()).inject('/docs/openapi.json');
  assert.deepEqual([reply.headers['content-type'], reply.text], ['application/json', document]);
});

test("the page loads only the app's own files, with or without a trailing slash", async () => {
  const app = await withDocs({ path: '/api/reference' });
  for (const page of ['http://app.test/api/reference', 'http://app.test/api/reference/']) {
    const links = linksIn((await app.inject(new URL(page).pathname)).text).map((link) => new URL(link, page));
    assert.equal(links.length, 4);
    for (const { origin, pathname } of links) {
      assert.deepEqual([origin, (await app.inject(pathname)).status], ['http://app.test', 200]);
    }
  }
  assert.match((await app.inject('/api/reference/start.js')).text, /validatorUrl: null/);
  assert.equal((await app.inject('/api/reference/package.json')).status, 404);
});

test("the page's title is text, and its policy replaces helmet's", async () => {
  const servers = [{ url: 'https://api.example.com/v1' }, { url: '/relative' }];
  const { text, headers } = await (await withDocs(true, { 'openapi.servers': servers })).inject('/docs');
  assert.match(text, /<title>Gallery &#60;\/title&#62;&#60;b&#62;&#38; more<\/title>/);
  assert.match(
    headers['content-security-policy'],
    /^default-src 'none'; script-src 'self'; style-src 'self';/,
  );
  assert.match(headers['content-security-policy'], /connect-src 'self' https:\/\/api\.example\.com;/);
});

test('middleware guards the page, the document and the files', async () => {
  const app = await withDocs({ middleware: ['auth'] });
  for (const url of ['/docs', '/docs/openapi.json', '/docs/swagger-ui.css']) {
    assert.equal((await app.inject(url)).status, 401);
    assert.equal((await app.inject({ url, headers: { authorization: 'x' } })).status, 200);
  }
});

test('switched off at run time, there is no page', async () => {
  assert.equal((await (await withDocs(false)).inject('/docs')).status, 404);
});

test('a pattern of the app does not hide the page, and a route in its very place is an error', async () => {
  const app = await withDocs({ path: '/files/docs' });
  assert.match((await app.inject('/files/docs')).text, /^<!doctype html>/);
  assert.deepEqual((await app.inject('/files/other')).json(), { path: 'other' });
  await assert.rejects(withDocs({ path: '/search' }), /GET \/search is where the docs page would be/);
});

test('wrong settings fail the boot, by name', async () => {
  await assert.rejects(withDocs({ path: '/{x}' }), /openapi\.docs\.path must be a plain path/);
  await assert.rejects(withDocs({ midleware: [] }), /openapi\.docs\.midleware is not a setting/);
  await assert.rejects(withDocs(true, { 'openapi.security.auth': 'jwt' }), /names "jwt".*Known: bearer, key/);
});

test('the generated description passes strict checks', () => assert.equal(errorsInGenerated(gallery), ''));

test('an app that does not switch the page on has nothing of it in its cache', async () => {
  const dir = makeApp({
    'routes/web.ts': routeFile("/** A summary. */\napp.get('/', () => 1);"),
    'config/openapi.ts': 'export default { docs: false };',
  });
  const createApp = await compiled(dir);
  assert.doesNotMatch(Object.values(cacheFiles(dir)).join(), /A summary|loadApi/);
  await assert.rejects(createApp({ config: { 'openapi.docs': true } }), /compiled without its docs page/);
});

test('without swagger-ui-dist the boot says what to install', async () => {
  const dir = makeApp({
    'routes/web.ts': routeFile(''),
    'config/openapi.ts': 'export default { docs: true };',
  });
  await assert.rejects((await compiled(dir))(), {
    name: 'SetupError',
    message: /npm install swagger-ui-dist/,
  });
});

test('under --watch the document follows the comments', async () => {
  const routes = (summary) => ({ 'routes/web.ts': routeFile(`/** ${summary} */\napp.get('/', () => 1);`) });
  const dir = makeApp(
    { ...routes('Before'), 'config/openapi.ts': 'export default { docs: true };' },
    { packages: ['swagger-ui-dist'] },
  );
  const server = await serve(dir, ['--watch']);
  const summary = async () => (await server.send('GET', '/docs/openapi.json')).json.paths['/'].get.summary;
  assert.equal(await summary(), 'Before');
  writeFiles(dir, routes('After'));
  await until(async () => (await summary()) === 'After');
  await server.kill();
});

test('a build serves the page from any folder, with nothing installed, and prints its address', async () => {
  const built = await helix(gallery, ['build']);
  assert.equal(built.code, 0, built.output);
  const elsewhere = scratch();
  fs.cpSync(path.join(gallery, 'dist'), elsewhere, { recursive: true });
  const server = await startServer(elsewhere, [process.execPath, 'server.mjs']);
  assert.deepEqual((await server.send('GET', '/docs/openapi.json')).json, JSON.parse(document));
  assert.equal((await server.send('GET', '/docs/swagger-ui-bundle.js')).status, 200);
  await until(() => server.output().includes(`API docs at http://127.0.0.1:${server.port}/docs\n`));
  await server.kill();
});

test('the address of the page is printed under --watch and --workers too', async () => {
  for (const flags of [['--watch'], ['--workers', '2']]) {
    const server = await serve(gallery, flags, { REDIS_URL: '' });
    await until(() => server.output().includes(`API docs at http://127.0.0.1:${server.port}/docs\n`));
    await server.kill();
  }
});

test.run();
