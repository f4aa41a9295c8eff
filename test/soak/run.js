// npm run soak [-- --requests 1000000]   soaks a built app on loopback
// npm run soak -- --faults               plants one defect after another, and expects the soak to find each
import fs from 'node:fs';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { makeApp } from '../support/apps.js';
import { build, ship } from '../support/bundles.js';
import { CAPS, mib, soak } from './soak.js';

const FAULTS = {
  answer: /wrong answer/,
  crash: /crashed/,
  file: /temporary files are left/,
  pool: /pooled buffers were not returned/,
  heap: /the heap grew/,
  bytes: /buffers grew/,
};

const options = { requests: { type: 'string' }, faults: { type: 'boolean' } };
const { values } = parseArgs({ options });
const requests = Number(values.requests ?? (values.faults ? 20_000 : 1_000_000));
if (!Number.isSafeInteger(requests) || requests < 1000) {
  console.error('--requests must be a whole number, 1000 or more.');
  process.exit(1);
}
// Exiting, unlike dying of the signal, ends the server and removes the folders.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

const app = makeApp({});
fs.cpSync(path.join(import.meta.dirname, 'app'), app, { recursive: true });
await build(app);
const bundle = ship(app);

async function soakCleanly() {
  console.log(
    `${requests} requests on Node ${process.versions.node}; caps of ${CAPS.heap} MiB of heap, ${CAPS.data} MiB of data`,
  );
  const started = performance.now();
  const onRound = (sent, { heap, buffers, peakResident, pooled }) =>
    console.log(
      `${String(sent).padStart(8)}  heap ${mib(heap)}  buffers ${mib(buffers)}  peak resident ${mib(peakResident)}  pool uses ${pooled}`,
    );
  const failures = await soak(bundle, { requests, onRound });
  const seconds = Math.round((performance.now() - started) / 1000);
  console.log(failures.length === 0 ? `Passed in ${seconds} s.` : `FAILED: ${failures.join('\n')}`);
  return failures.length === 0;
}

async function findFaults() {
  let allFound = true;
  for (const [fault, expected] of Object.entries(FAULTS)) {
    const found = (await soak(bundle, { requests, fault })).find((failure) => expected.test(failure));
    console.log(`${fault}: ${found?.trim() ?? 'NOT FOUND'}`);
    allFound &&= found !== undefined;
  }
  return allFound;
}

process.exitCode = (await (values.faults ? findFaults() : soakCleanly())) ? 0 : 1;
