import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { run, scratch } from '../support/apps.js';

const SCRIPT = `
  const { preloadTypeScript } = await import('${import.meta.resolve('../../dist/compiler/cache/code-cache.js')}');
  const keep = preloadTypeScript();
  const { ts } = await import('${import.meta.resolve('ts-morph')}');
  console.log(ts.transpile('const n: number = 1;', { target: 'es2023', alwaysStrict: false }));
  keep();`;

/** Uses TypeScript in a new process, and gives the files that are then in the cache. */
async function useTypeScript(home) {
  const command = [process.execPath, '--input-type=module', '-e', SCRIPT];
  const { output } = await run(home, command, { XDG_CACHE_HOME: home });
  assert.match(output, /const n = 1;/);
  return fs.readdirSync(path.join(home, 'helix')).map((name) => path.join(home, 'helix', name));
}

test("TypeScript's bytecode is saved once, and again if it is damaged", async () => {
  const home = scratch();
  const [file] = await useTypeScript(home);
  fs.utimesSync(file, 0, 0);
  await useTypeScript(home);
  assert.equal(fs.statSync(file).mtimeMs, 0);

  const damaged = fs.readFileSync(file).fill(7, 1000, 200_000);
  fs.writeFileSync(file, damaged);
  await useTypeScript(home);
  assert.ok(!fs.readFileSync(file).equals(damaged));
});

test('a folder that others may write to is not used', async () => {
  const home = scratch();
  fs.mkdirSync(path.join(home, 'helix'));
  fs.chmodSync(path.join(home, 'helix'), 0o777);
  assert.deepEqual(await useTypeScript(home), []);
});

test.run();
