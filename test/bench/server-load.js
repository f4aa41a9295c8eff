// Loads servers at the same time, and tells what a request cost each of them.
import assert from 'node:assert/strict';
import { execFile, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { scratch, startServer } from '../support/apps.js';

const CONNECTIONS = 32;
const scripts = scratch();

/** The cores that this process may use, from a list such as `0-3,8`. */
function allowedCores() {
  const [, list] = /Cpus_allowed_list:\s*(\S+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'));
  return list.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, index) => String(first + index));
  });
}

/** What this machine lacks for the measurement, if anything. */
export function missingForLoad() {
  if (!fs.existsSync('/proc/self/schedstat')) return "Linux's /proc/PID/schedstat";
  if (spawnSync('taskset', ['--version']).error) return 'taskset (Debian: apt install util-linux)';
  if (spawnSync('wrk', ['--version']).error) return 'wrk (Debian: apt install wrk)';
  return allowedCores().length < 2 ? 'a second core' : undefined;
}

/** Starts Node with `args`, with all its threads on the servers' core. */
export async function startPinned({ name, args }) {
  const command = ['taskset', '-c', allowedCores().at(-1), process.execPath, ...args];
  return { name, ...(await startServer(scripts, command, { NODE_ENV: 'production' })) };
}

/** Of all threads, so that the garbage collector's and the optimiser's count too. */
function cpuNanoseconds({ child }) {
  const tasks = `/proc/${child.pid}/task`;
  const times = fs.readdirSync(tasks).map((task) => fs.readFileSync(`${tasks}/${task}/schedstat`, 'utf8'));
  return times.reduce((sum, line) => sum + parseInt(line), 0);
}

function writeScript({ method = 'GET', headers = {}, body }) {
  const text = JSON.stringify;
  const lines = Object.entries(headers).map(([name, value]) => `wrk.headers[${text(name)}] = ${text(value)}`);
  lines.push(`wrk.method = ${text(method)}`, `wrk.body = ${body === undefined ? 'nil' : text(body)}`);
  const file = path.join(scripts, 'request.lua');
  fs.writeFileSync(file, lines.join('\n'));
  return file;
}

async function countAnswers({ name, port }, target, script, seconds) {
  const wrk = ['wrk', '-t1', `-c${CONNECTIONS}`, `-d${seconds}s`, '--timeout', '10s', '-s', script];
  const url = `http://127.0.0.1:${port}${target}`;
  const { stdout } = await promisify(execFile)('taskset', ['-c', allowedCores()[0], ...wrk, url]);
  assert.doesNotMatch(stdout, /Non-2xx|Socket errors/, `${name} failed under load:\n${stdout}`);
  return Number(/(\d+) requests in/.exec(stdout)[1]);
}

/** Microseconds of CPU for each request, by server. */
export async function loadTogether(servers, request, seconds) {
  const script = writeScript(request);
  const before = servers.map(cpuNanoseconds);
  const counts = await Promise.all(
    servers.map((server) => countAnswers(server, request.path, script, seconds)),
  );
  return servers.map((server, index) => (cpuNanoseconds(server) - before[index]) / counts[index] / 1000);
}
