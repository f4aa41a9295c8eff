// `npm test [filter...]`: runs each test/**/*.test.js whose path contains a filter, in a process of its own.
// With --online it runs test/**/*.online.js instead: the checks that need the npm registry.
// TEST_TIMEOUT is the seconds that a file may take, and TEST_JOBS the files that run at once.
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { runFile } from './runner/run-file.js';

const { values, positionals } = parseArgs({
  options: { online: { type: 'boolean' } },
  allowPositionals: true,
});
const suffix = values.online ? '.online.js' : '.test.js';
const timeout = Number(process.env.TEST_TIMEOUT ?? (values.online ? 900 : 300));
const jobs = Number(process.env.TEST_JOBS ?? 2);

function testFiles(dir) {
  return fs.readdirSync(dir, { withFileTypes: true }).flatMap((entry) => {
    const file = `${dir}/${entry.name}`;
    if (entry.isDirectory()) return entry.name === 'node_modules' ? [] : testFiles(file);
    return file.endsWith(suffix) ? [file] : [];
  });
}

function summary({ passed, failed, skipped }) {
  return `${passed} passed, ${failed} failed${skipped > 0 ? `, ${skipped} skipped` : ''}`;
}

function show(file, result) {
  const label = result.failed > 0 ? 'FAIL' : result.passed > 0 ? 'ok  ' : 'skip';
  if (result.failed > 0) console.log(`\n${result.output.trim()}`);
  console.log(`${label} ${file} (${summary(result)}; ${result.seconds.toFixed(1)} s)`);
  for (const note of result.notes) console.log(`     ${note}`);
}

const filters = positionals.map((filter) => path.posix.normalize(filter.replaceAll('\\', '/')));
const waiting = testFiles('test')
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))
  .sort();
const total = { passed: 0, failed: 0, skipped: 0 };
const failedFiles = [];

if (waiting.length === 0) {
  console.log(`No test file matches ${filters.join(' or ') || `test/**/*${suffix}`}.`);
  total.failed++;
}

async function work() {
  for (let file; (file = waiting.shift());) {
    const result = await runFile(file, timeout);
    for (const key of Object.keys(total)) total[key] += result[key];
    if (result.failed > 0) failedFiles.push(file);
    show(file, result);
  }
}

// Exiting, unlike dying of the signal, ends the files that are running.
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => process.exit(1));
await Promise.all(Array.from({ length: jobs }, work));

if (failedFiles.length > 0) console.log(`\nFailed: ${failedFiles.join(' ')}`);
console.log(`\n${summary(total)}`);
process.exitCode = total.failed > 0 ? 1 : 0;
