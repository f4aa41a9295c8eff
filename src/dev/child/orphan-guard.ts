// A thread of an app's process. If the supervisor is killed, the process shuts down by itself; this thread is
// for when it can't, because the app is stuck in a loop or its shutdown hangs.
import { workerData } from 'node:worker_threads';

const CHECK_MS = 500;
const GRACE_MS = 1500;

const supervisor = workerData as number;
const check = setInterval(() => {
  if (process.ppid === supervisor) return;
  clearInterval(check);
  setTimeout(() => process.kill(process.pid, 'SIGKILL'), GRACE_MS);
}, CHECK_MS);
