import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { copyFixture, project } from '../../support/apps.js';
import { cacheFiles, matchesGolden, mustCompile } from '../../support/compiler.js';
import { errorsInGenerated } from '../../support/generated-types.js';

const fixtures = path.join(project, 'fixtures');
const apps = fs.readdirSync(fixtures).filter((name) => fs.existsSync(path.join(fixtures, name, 'routes')));
const compiled = new Map();

/** The folder of a compiled copy of a fixture. */
async function compiledCopy(name) {
  if (compiled.has(name)) return compiled.get(name);
  const { dependencies = {} } = JSON.parse(
    fs.readFileSync(path.join(fixtures, name, 'package.json'), 'utf8'),
  );
  const packages = Object.keys(dependencies).filter((dependency) => dependency !== 'helix-framework');
  const dir = copyFixture(name, { packages });
  await mustCompile(dir);
  return compiled.set(name, dir).get(name);
}

for (const name of apps) {
  test(`the code generated for ${name} passes tsc --strict without escapes`, async () => {
    const dir = await compiledCopy(name);
    assert.equal(errorsInGenerated(dir), '');
    assert.doesNotMatch(cacheFiles(dir)['dispatcher.ts'], /(?::|<|\bas) ?any\b|@ts-/);
  });
}

test('the dispatcher is as it was reviewed', async () => {
  const dir = await compiledCopy('injection');
  matchesGolden(cacheFiles(dir)['dispatcher.ts'], path.join(import.meta.dirname, 'golden/dispatcher.ts'));
});

test('moving code down a few lines does not change the dispatcher', async () => {
  const dir = await compiledCopy('injection');
  const before = cacheFiles(dir)['dispatcher.ts'];
  for (const name of [
    'routes/closures.ts',
    'app/services/lifetimes.ts',
    'app/controllers/book-controller.ts',
  ]) {
    const file = path.join(dir, name);
    fs.writeFileSync(file, `${'\n'.repeat(95)}${fs.readFileSync(file, 'utf8')}`);
  }
  await mustCompile(dir);
  assert.equal(cacheFiles(dir)['dispatcher.ts'], before);
});

test.run();
