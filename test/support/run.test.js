import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { makeApp, project, run, until } from './apps.js';
import { isRunning } from './process-tree.js';

const NEEDS = JSON.stringify(pathToFileURL(path.join(project, 'test/support/needs.js')));
const PASSING = `test('passes', () => {});`;

/** Runs the runner on a project whose test files have these bodies. */
async function runSuite(bodies, { args = [], env } = {}) {
  const files = Object.entries(bodies).map(([name, body]) => [
    `test/${name}.test.js`,
    `import { suite, test } from 'uvu';\nimport { needs } from ${NEEDS};\n${body}`,
  ]);
  const dir = makeApp(Object.fromEntries(files), { packages: ['uvu'] });
  const command = [process.execPath, path.join(project, 'test/support/run.js'), ...args];
  const result = await run(dir, command, { CI: '', ...env });
  return { ...result, dir, last: result.stdout.trimEnd().split('\n').at(-1) };
}

test('the last line totals the tests of every file, however deep', async () => {
  const { code, last } = await runSuite({
    one: `${PASSING} ${PASSING} test.run();`,
    'deep/er/two': `await null; const other = suite('other'); other('too', () => {}); other.run(); ${PASSING} test.run();`,
  });
  assert.deepEqual([code, last], [0, '4 passed, 0 failed']);
});

test('a filter picks files by part of their path, and fails when it picks none', async () => {
  const bodies = { 'a/one': `${PASSING} test.run();`, 'b/two': 'throw new Error();' };
  assert.equal((await runSuite(bodies, { args: ['a/'] })).last, '1 passed, 0 failed');
  const { code, stdout } = await runSuite(bodies, { args: ['three'] });
  assert.equal(code, 1);
  assert.match(stdout, /No test file matches three/);
});

const FAULTS = {
  'a failed test': [
    `${PASSING} test('b', () => { throw new Error('why it failed'); }); test.run();`,
    /why it failed/,
    1,
  ],
  'a forgotten test.run()': [PASSING, /1 of its tests never ran/, 0],
  'one forgotten suite of two': [`suite('s')('b', () => {}); ${PASSING} test.run();`, /never ran/, 1],
  'a stray .only': [`test.only('alone', () => {}); test.run();`, /\.only is left on "alone"/, 1],
  'a file without tests': ['test.run();', /it has no tests/, 0],
  'a file that throws as it loads': [`throw new Error('while loading');`, /while loading/, 0],
  'a before hook that throws': [
    `test.before(() => { throw new Error('in the hook'); }); ${PASSING} test.run();`,
    /in the hook/,
    0,
  ],
  'an exit in mid-test': [`test('leaves', () => process.exit(0)); test.run();`, /ended early in "leaves"/, 0],
  'a promise that never settles': [
    `test('waits', () => new Promise(() => {})); test.run();`,
    /ended early in "waits"/,
    0,
  ],
  'an error after the last test': [
    `test('a', () => { setTimeout(() => { throw new Error('too late'); }, 50); }); test.run();`,
    /too late/,
    1,
  ],
  'an open handle': [
    `test('a', () => { setInterval(() => {}, 100); }); test.run();`,
    /open handle.*Timeout/,
    1,
  ],
};

for (const [fault, [body, message, passed]] of Object.entries(FAULTS)) {
  test(`${fault} fails the run`, async () => {
    const { code, stdout, last } = await runSuite({ faulty: body });
    assert.match(stdout, message);
    assert.deepEqual([code, last], [1, `${passed} passed, 1 failed`]);
  });
}

test('a file that spins past the time-out is killed, with its processes and temporary files', async () => {
  const body = `import { spawn } from 'node:child_process';
    import fs from 'node:fs';
    import os from 'node:os';
    test('spins', () => {
      const { pid } = spawn(process.execPath, ['-e', 'setTimeout(() => {}, 120000)'], { detached: true });
      fs.writeFileSync('left.json', JSON.stringify({ pid, temporary: fs.mkdtempSync(os.tmpdir() + '/left-') }));
      for (;;) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
    });
    test.run();`;
  const { code, stdout, dir } = await runSuite({ slow: body }, { env: { TEST_TIMEOUT: '5' } });
  assert.equal(code, 1);
  assert.match(stdout, /timed out after 5 s/);
  const { pid, temporary } = JSON.parse(fs.readFileSync(path.join(dir, 'left.json'), 'utf8'));
  await until(() => !isRunning(pid), 'the stray process to end', 20);
  assert.equal(fs.existsSync(temporary), false);
});

const SKIPPING = {
  missing: `needs('no-such-program'); ${PASSING} test.run();`,
  present: `needs('sh'); ${PASSING} test.skip('later', () => {}); test.run();`,
};

test('a file that needs a missing program is skipped, with the reason', async () => {
  const { code, stdout, last } = await runSuite(SKIPPING);
  assert.match(stdout, /no-such-program is not installed/);
  assert.deepEqual([code, last], [0, '1 passed, 0 failed, 2 skipped']);
});

test('under CI a skip is a failure', async () => {
  const { code, stdout, last } = await runSuite(SKIPPING, { env: { CI: 'true' } });
  assert.match(stdout, /no-such-program is not installed/);
  assert.equal(code, 1);
  assert.match(last, /^1 passed, 2 failed/);
});

test.run();
