// One soak of a built app, and the verdict on it.
import fs from 'node:fs';
import path from 'node:path';
import { scratch, startServer, until, writeFiles } from '../support/apps.js';
import { Client } from './client.js';
import { LARGE_FILE, scenarioOf, SCENARIOS } from './scenarios.js';

const MIB = 2 ** 20;
const CLIENTS = 32;
const ROUNDS = 20;
const WARM_UP_ROUNDS = 4;
/** V8 ends the process past the heap cap, and the system refuses it memory past the data cap. In MiB. */
export const CAPS = { heap: 64, data: 512 };
/** What may be gained after the warm-up: over a million requests, under two bytes each. */
const ALLOWED_GROWTH = 1.5 * MIB;

export const mib = (bytes) => `${(bytes / MIB).toFixed(2)} MiB`;

async function startCapped(bundle, fault) {
  const root = scratch();
  writeFiles(root, { 'large.bin': LARGE_FILE });
  fs.mkdirSync(path.join(root, 'uploads'));
  const node = [
    process.execPath,
    '--expose-gc',
    `--max-old-space-size=${CAPS.heap}`,
    path.join(bundle, 'server.mjs'),
  ];
  const command = ['sh', '-c', `ulimit -d ${CAPS.data * 1024} && exec "$@"`, 'sh', ...node];
  const server = await startServer(root, command, {
    HELIX_ROOT: root,
    SOAK_FAULT: fault,
    WORKERS: '',
    REDIS_URL: '',
  });
  return { ...server, uploads: () => fs.readdirSync(path.join(root, 'uploads')) };
}

/** Sends the requests from `first` up to `end`, and gives what went wrong. It stops at the first such thing. */
async function sendRound(port, first, end) {
  const [client, failures] = [new Client(port), []];
  let next = first;
  async function work() {
    while (next < end && failures.length === 0) {
      const n = next++;
      const [, send] = SCENARIOS[scenarioOf(n)];
      await send(client, `t${n}`, n).catch((error) =>
        failures.push(`wrong answer to request ${n} (${scenarioOf(n)}): ${error.message}`),
      );
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, work));
  client.hangUp();
  return failures;
}

/** Reads the vitals once the server has had time to clear up after its clients. */
async function settledVitals(server, descriptors) {
  let vitals;
  const leftovers = async () => {
    vitals = (await server.send('GET', '/vitals')).json;
    return [
      server.uploads().length > 0 && `temporary files are left: ${server.uploads()}`,
      vitals.borrowed > 0 && `${vitals.borrowed} pooled buffers were not returned`,
      vitals.descriptors > descriptors &&
        `${vitals.descriptors - descriptors} files or sockets are left open`,
    ].filter(Boolean);
  };
  // Giving up is not the verdict: the next look is.
  await until(async () => (await leftovers()).length === 0, 'a clean server', 5).catch(() => {});
  return { failures: await leftovers(), vitals };
}

function judgeMemory(samples) {
  const [warm, ...later] = samples.slice(WARM_UP_ROUNDS - 1);
  const growth = (key) => Math.max(...later.map((sample) => sample[key])) - warm[key];
  return [
    growth('heap') > ALLOWED_GROWTH && `the heap grew by ${mib(growth('heap'))} after the warm-up`,
    growth('buffers') > ALLOWED_GROWTH && `buffers grew by ${mib(growth('buffers'))} after the warm-up`,
    samples.at(-1).pooled === 0 && 'the JSON pool was never used',
  ].filter(Boolean);
}

/** Each throwing handler is logged once, and nothing that a client did is. */
function judgeLog(output, requests) {
  const [, ...lines] = output.trimEnd().split('\n');
  const other = lines.find((line) => !line.includes('planned failure'));
  if (other) return [`the server logged: ${other.slice(0, 400)}`];
  let thrown = 0;
  for (let n = 0; n < requests; n++) if (scenarioOf(n) === 'throwing handler') thrown++;
  return lines.length === thrown ? [] : [`${thrown} handlers threw, but ${lines.length} were logged`];
}

async function runRounds(server, requests, onRound) {
  // libuv opens one spare descriptor when it first needs it.
  const descriptors = (await server.send('GET', '/vitals')).json.descriptors + 1;
  const samples = [];
  for (let round = 1; round <= ROUNDS; round++) {
    const [first, end] = [round - 1, round].map((done) => Math.floor((requests * done) / ROUNDS));
    const wrong = await sendRound(server.port, first, end);
    if (wrong.length > 0) return wrong;
    const { failures, vitals } = await settledVitals(server, descriptors);
    if (failures.length > 0) return failures;
    samples.push(vitals);
    onRound(end, vitals);
  }
  return judgeMemory(samples);
}

/** Soaks the app in the folder `bundle`, with a planted `fault` if one is named. It gives what went wrong. */
export async function soak(bundle, { requests, fault = '', onRound = () => {} }) {
  const server = await startCapped(bundle, fault);
  const failures = await runRounds(server, requests, onRound).catch((error) => [error.message]);
  server.child.kill('SIGTERM');
  const stuck = setTimeout(server.kill, 20_000);
  const code = await server.closed;
  clearTimeout(stuck);
  if (code !== 0) return [`the server crashed (${code ?? server.child.signalCode}): ${server.text.stderr}`];
  return failures.length > 0 ? failures : judgeLog(server.output(), requests);
}
