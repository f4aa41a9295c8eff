import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'uvu';
import { typeCheckFile } from '../../support/type-check-app.js';

test('declared hooks, events and bindings refuse wrong arguments, and undeclared ones take any', async () => {
  const file = path.join(import.meta.dirname, 'types.ts');
  const { code, output } = await typeCheckFile(file);
  assert.equal(output, '');
  assert.equal(code, 0);
});

test.run();
