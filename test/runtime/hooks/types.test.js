import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'uvu';
import { project, run } from '../../support/apps.js';

test('declared hooks, events and bindings refuse wrong arguments, and undeclared ones take any', async () => {
  const tsc = path.join(project, 'node_modules/typescript/bin/tsc');
  const options = '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --types node'.split(' ');
  const file = path.join(import.meta.dirname, 'types.ts');
  const { code, output } = await run(project, [process.execPath, tsc, ...options, file]);
  assert.equal(output, '');
  assert.equal(code, 0);
});

test.run();
