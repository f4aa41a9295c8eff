import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { helix, linkPackages, makeApp, project, run, writeFiles } from '../support/apps.js';
import { routeFile } from '../support/compiler.js';
import { pack, serving, succeeds } from '../support/packing.js';
import { startRedis } from '../support/redis.js';

/** Unpacks a tarball as pnpm does: into a store, beside links to what it depends on, and linked from the top. */
async function installLikePnpm(dir, name, tarball, dependencies) {
  const store = path.join(dir, 'node_modules/.pnpm', name);
  const home = path.join(store, 'node_modules', name);
  fs.mkdirSync(home, { recursive: true });
  await succeeds(run(home, ['tar', '-xzf', tarball, '--strip-components=1']));
  linkPackages(store, dependencies);
  fs.symlinkSync(home, path.join(dir, 'node_modules', name), 'junction');
}

test("the example extensions work from pnpm's layout, with their aliases and their published config", async () => {
  const examples = { 'helix-monitoring': 'prom-client', 'helix-response-cache': 'ioredis' };
  const dependencies = Object.fromEntries(Object.keys(examples).map((name) => [name, '*']));
  const dir = makeApp({
    'package.json': JSON.stringify({ type: 'module', dependencies }),
    'routes/web.ts': routeFile(
      `app.get('/', (metrics: Service<'metrics', object>, cache: Service<'cache', object>) =>
        [metrics.constructor.name, cache.constructor.name]);`,
      "import type { Service } from 'helix-framework';",
    ),
  });
  for (const [name, dependency] of Object.entries(examples)) {
    await installLikePnpm(dir, name, await pack(path.join(project, 'fixtures/extensions', name)), [
      dependency,
    ]);
  }
  await succeeds(helix(dir, ['vendor:publish']));
  assert.deepEqual(fs.readdirSync(path.join(dir, 'config')), ['monitoring.ts', 'response-cache.ts']);
  const published = fs.readFileSync(path.join(dir, 'config/monitoring.ts'), 'utf8');
  writeFiles(dir, { 'config/monitoring.ts': published.replace('/metrics', '/health') });

  const redis = await startRedis();
  const use = async (send) => {
    const { json, headers } = await send('GET', '/');
    assert.deepEqual([json, headers['x-cache']], [['Registry', 'RedisStore'], 'MISS']);
    assert.match((await send('GET', '/health')).text, /route="\/"/);
  };
  await serving(dir, use, { REDIS_URL: redis.url }).finally(redis.stop);
});

test.run();
