// The process of one test file. As it ends, it writes its tally to descriptor 3.
import fs from 'node:fs';
import { register } from 'node:module';
import { pathToFileURL } from 'node:url';
import { tally } from './tally.js';

const WIND_DOWN_MS = 5000;

const queue = [null];
Object.assign(globalThis, { UVU_DEFER: true, UVU_QUEUE: [queue] });
register('./resolve-uvu.js', import.meta.url);
process.on('exit', () => fs.writeSync(3, JSON.stringify(tally)));
process.on('SIGTERM', () => process.exit(1));

process.argv.splice(1, 1);
await import(pathToFileURL(process.argv[1]).href);

const counting = (runSuite) => async () => {
  const result = await runSuite();
  const [, passed, , queued] = result;
  tally.passed += passed;
  tally.queued += queued;
  return result;
};
queue.push(...queue.splice(1).map(counting));
const { exec } = await import('uvu');
await exec();
tally.finished = true;

// This timer fires only if something else holds the process open.
setTimeout(() => {
  tally.openHandles = process.getActiveResourcesInfo();
  process.exit(1);
}, WIND_DOWN_MS).unref();
