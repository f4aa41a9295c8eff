import assert from 'node:assert/strict';
import path from 'node:path';
import { test } from 'uvu';
import { typeCheckFile } from '../../../support/type-check-app.js';

test('a request is typed by its path, and its accessors by their arguments', async () => {
  const file = path.join(import.meta.dirname, 'types.ts');
  const { code, output } = await typeCheckFile(file);
  assert.equal(output, '');
  assert.equal(code, 0);
});

test.run();
