import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, linkPackages, makeApp, writeFiles } from '../support/apps.js';
import { routeFile } from '../support/compiler.js';
import { npm, pack, serving, shelf, succeeds } from '../support/packing.js';

const VISITS = {
  'package.json': JSON.stringify({
    name: 'visits',
    version: '1.0.0',
    type: 'module',
    exports: {},
    helix: { providers: ['./lib/provider.js'], aliases: { visits: 'visits.log' } },
  }),
  'lib/provider.js': `
    import { RequestReceived, ServiceProvider } from 'helix-framework';
    class Log { paths = []; }
    class Recorder {
      constructor(app) { this.log = app.make('visits.log'); }
      handle({ request }) { this.log.paths.push(request.getPath()); }
    }
    class Stamp { async handle(req, res, next) { return (await next()).header('X-Visits', 'counted'); } }
    class LogController { index(req) { return req.make('visits').paths; } }
    export default class VisitsProvider extends ServiceProvider {
      register() { this.app.singleton('visits.log', Log); }
      boot() {
        this.app.get('/visits', [LogController, 'index']);
        this.app.addFilter('middleware.stack', (stack) => [Stamp, ...stack]);
        this.app.addListener(RequestReceived, Recorder);
        this.app.addFilter('console.commands', (commands) => {
          commands['visits:echo'] = { description: 'repeat the arguments', handle: (args) => console.log(args.join('+')) };
        });
      }
    }`,
};

const HOME = { 'routes/web.ts': routeFile("app.get('/', () => 'home');") };
const isFresh = async (dir) => (await helix(dir, ['route:cache', '--check'])).code === 0;

const host = makeApp({ 'package.json': '{ "type": "module" }', ...HOME });

/** npm removes the links that it did not make. */
async function npmInHost(...args) {
  for (const link of ['helix-framework', '@types'])
    fs.rmSync(path.join(host, 'node_modules', link), { recursive: true });
  await npm(host, ...args);
  linkPackages(host);
}

test('a packed extension adds a route, middleware, a service, a listener and a command to an unedited app', async () => {
  await succeeds(helix(host, ['route:cache']));
  writeFiles(path.join(shelf, 'visits'), VISITS);
  await npmInHost('install', await pack('./visits'));
  assert.equal(await isFresh(host), false);

  await serving(host, async (send) => {
    assert.equal((await send('GET', '/')).headers['x-visits'], 'counted');
    assert.deepEqual((await send('GET', '/visits')).json, ['/', '/visits']);
  });
  assert.match(await succeeds(helix(host, ['list'])), /visits:echo +repeat the arguments/);
  assert.equal(await succeeds(helix(host, ['visits:echo', 'a', '--b'])), 'a+--b\n');
});

test('dontDiscover leaves an installed extension off, and removing it makes the cache stale', async () => {
  await npm(host, 'pkg', 'set', 'helix.dontDiscover[0]=visits');
  await serving(host, async (send) => {
    const { status, headers } = await send('GET', '/visits');
    assert.deepEqual([status, headers['x-visits']], [404, undefined]);
  });
  assert.match(await succeeds(helix(host, ['extension:list'])), /visits/);
  assert.equal(await isFresh(host), true);

  await npmInHost('uninstall', 'visits');
  assert.equal(await isFresh(host), false);
  assert.doesNotMatch(await succeeds(helix(host, ['extension:list'])), /visits/);
});

test.run();
