import assert from 'node:assert/strict';
import fs from 'node:fs';
import { test } from 'uvu';
import { launch, project, until } from './apps.js';
import { isRunning } from './process-tree.js';

const SCRIPT = `
import { launch, scratch } from ${JSON.stringify(import.meta.resolve('./apps.js'))};
const dir = scratch();
const { child } = launch(dir, [process.execPath, '-e', 'setTimeout(() => {}, 120_000)']);
console.log(JSON.stringify({ dir, pid: child.pid }));
`;

for (const signal of ['SIGINT', 'SIGTERM']) {
  test(`a script that gets ${signal} leaves no process or folder behind`, async () => {
    const script = launch(project, [process.execPath, '--input-type=module', '-e', SCRIPT]);
    const { dir, pid } = JSON.parse(await until(() => script.text.stdout));
    script.child.kill(signal);
    assert.notEqual(await script.closed, 0);
    assert.equal(fs.existsSync(dir), false);
    await until(() => !isRunning(pid));
  });
}

test.run();
