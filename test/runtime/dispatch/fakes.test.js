import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'uvu';
import { copyFixture, helix, project, run } from '../../support/apps.js';

const dir = copyFixture('injection', { packages: ['tsx', 'vitest'] });
const compiled = await helix(dir, ['route:cache']);
assert.equal(compiled.code, 0, compiled.output);

test("an app's test swaps services for fakes under tsx", async () => {
  const args = ['--import', 'tsx', '--test-reporter', 'tap', 'test/lending.test.ts'];
  const { code, output } = await run(dir, [process.execPath, ...args]);
  assert.equal(code, 0, output);
  assert.match(output, /^# pass 1$/m);
});

test("an app's test swaps services for fakes under vitest", async () => {
  const vitest = path.join(project, 'node_modules/vitest/vitest.mjs');
  const { code, output } = await run(dir, [process.execPath, vitest, 'run', 'lending.spec']);
  assert.equal(code, 0, output);
  assert.match(output, /Tests\s+1 passed/);
});

test.run();
