import { spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { descendantsOf, kill, killTree } from '../process-tree.js';
import { verdict } from './verdict.js';

const HARNESS = path.join(import.meta.dirname, 'harness.js');

/** How long a timed-out file has to say which test it was in. */
const LAST_WORDS_MS = 2000;

const cleanups = new Set();
process.on('exit', () => cleanups.forEach((cleanup) => cleanup()));

/** Runs one test file, and removes the processes and temporary files that it leaves behind. */
export async function runFile(file, timeoutSeconds) {
  const started = performance.now();
  const { child, read, cleanup } = start(file);
  cleanups.add(cleanup);

  let timedOutAfter;
  let strays = [];
  let timer = setTimeout(() => {
    timedOutAfter = timeoutSeconds;
    // They are listed first, because they can't be traced once their parent has gone.
    strays = descendantsOf(child.pid);
    child.kill('SIGTERM');
    timer = setTimeout(() => child.kill('SIGKILL'), LAST_WORDS_MS);
  }, timeoutSeconds * 1000);
  const [code] = await once(child, 'exit');
  clearTimeout(timer);

  const [output, tally] = [read('output'), read('tally')];
  strays.forEach(killTree);
  cleanup();
  cleanups.delete(cleanup);
  const seconds = (performance.now() - started) / 1000;
  return { ...verdict(tally ? JSON.parse(tally) : undefined, { code, timedOutAfter }), output, seconds };
}

/** Output goes to files, since a stray process could hold a pipe open for ever. */
function start(file) {
  const dir = fs.mkdtempSync(path.join(os.tmpdir(), 'helix-test-'));
  const temporary = path.join(dir, 'tmp');
  fs.mkdirSync(temporary);
  // A server that a test starts may drop to another user.
  fs.chmodSync(dir, 0o755);
  const [output, tally] = ['output', 'tally'].map((name) => fs.openSync(path.join(dir, name), 'a'));
  const child = spawn(process.execPath, [HARNESS, path.resolve(file)], {
    detached: true,
    stdio: ['ignore', output, output, tally],
    env: { ...process.env, TMPDIR: temporary },
  });
  [output, tally].forEach((descriptor) => fs.closeSync(descriptor));
  return {
    child,
    read: (name) => fs.readFileSync(path.join(dir, name), 'utf8'),
    cleanup() {
      if (child.exitCode === null && child.signalCode === null) killTree(child.pid);
      kill(-child.pid);
      fs.rmSync(dir, { recursive: true, force: true, maxRetries: 3 });
    },
  };
}
