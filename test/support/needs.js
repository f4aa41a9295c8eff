// Lets a test file say that it needs a program which may not be installed.
import fs from 'node:fs';
import path from 'node:path';
import { tally } from './runner/tally.js';

// Servers are often installed where only root's PATH looks.
const SYSTEM_FOLDERS = ['/usr/sbin', '/usr/local/sbin'];

/**
 * The path of a program. Where it is missing the whole file is skipped, or fails under CI.
 *
 *     const redisServer = needs('redis-server');
 */
export function needs(program) {
  const folders = [...(process.env.PATH ?? '').split(path.delimiter), ...SYSTEM_FOLDERS];
  const found = folders.map((folder) => path.join(folder, program)).find((file) => fs.existsSync(file));
  return found ?? skipFile(`${program} is not installed`);
}

/** Ends the test file here, with a reason that the run shows. Under CI that is a failure. */
export function skipFile(reason) {
  if (process.env.CI === 'true') throw new Error(`Nothing may be skipped under CI, but ${reason}.`);
  tally.skipReason = reason;
  console.log(`Skipped: ${reason}.`);
  process.exit(0);
}
