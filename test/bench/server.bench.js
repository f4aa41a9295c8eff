// CPU per request of the output of `helix build`, against Fastify with schemas, with other servers beside it.
//
// Two servers at a time are pinned to one core and loaded at once, each by its own wrk on another core, so that
// whatever disturbs one disturbs both. Their answers are checked first. After a warm-up, each second of load gives
// a ratio of CPU time (user and kernel, all threads, from schedstat) for each request. A figure is the median of
// those, over several fresh pairs of processes. Every server has all four routes; see servers/.
//
// The figures are also written to server-results.json, from which server-chart.js draws docs/performance.svg.
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { median, report } from './report.js';
import { builtHelix, builtNest, peer } from './server-contenders.js';
import { loadTogether, missingForLoad, startPinned } from './server-load.js';
import { checkAnswers, WORKLOADS } from './server-workloads.js';

/** A server that answers fewer requests in this time has a longer `warmUp` of its own. */
const WARM_UP_SECONDS = 2;
const SAMPLES = 2;

/** For each workload, the pairs of costs that two fresh processes gave. */
async function samplePair(contenders, workloads) {
  const servers = await Promise.all(contenders.map(startPinned));
  const samples = workloads.map(() => []);
  for (const [index, workload] of workloads.entries()) {
    for (const server of servers) await checkAnswers(server, workload);
    await loadTogether(servers, workload.request, contenders[0].warmUp ?? WARM_UP_SECONDS);
    while (samples[index].length < SAMPLES)
      samples[index].push(await loadTogether(servers, workload.request, 1));
  }
  await Promise.all(servers.map((server) => server.kill()));
  return samples;
}

/** A row for each workload. */
async function compare(own, other, processes, workloads = WORKLOADS) {
  const runs = [];
  while (runs.length < processes) runs.push(await samplePair([own, other], workloads));
  return workloads.map(({ name }, index) => {
    const samples = runs.flatMap((run) => run[index]);
    return {
      server: own.name,
      measure: name,
      unit: 'µs',
      own: median(samples.map(([cost]) => cost)),
      peer: median(samples.map(([, cost]) => cost)),
      peerName: other.name,
      ratio: median(samples.map(([ours, theirs]) => ours / theirs)),
    };
  });
}

async function reportHelix(own, other, processes) {
  const rows = await compare(own, other, processes);
  const withTarget = (row, index) => ({ ...row, atMost: WORKLOADS[index].atMost });
  report(`CPU per request: ${own.name} (${processes} pairs of processes)`, rows.map(withTarget));
  return rows;
}

async function reportPeer(own, other) {
  const rows = await compare(own, other, 1);
  report(`CPU per request: ${own.name}`, rows, own.name);
  return rows;
}

const missing = missingForLoad();
if (missing) {
  console.error(`\nThe server benchmark needs ${missing}.`);
  process.exit(1);
}

const fastify = peer('Fastify', 'fastify.js');
const helix = await builtHelix('Helix', 'controllers');
const closures = await builtHelix('Helix, closures', 'closures');
const promises = await builtHelix('Helix, all async', 'controllers', 'async');
const idle = await builtHelix('Helix, idle hooks', 'controllers', 'idle');

const rows = [
  ...(await reportHelix(helix, fastify, 4)),
  ...(await reportHelix(closures, fastify, 2)),
  ...(await reportHelix(promises, peer('Fastify, all async', 'fastify.js', 'async'), 2)),
  ...(await reportPeer(peer('node:http', 'bare.js'), fastify)),
  ...(await reportPeer(peer('Hono', 'hono.js'), fastify)),
  ...(await reportPeer({ ...peer('Express', 'express.js'), warmUp: 4 }, fastify)),
  ...(await reportPeer({ ...builtNest('NestJS'), warmUp: 6 }, fastify)),
];

// The same cost is a ratio of 1, which this method tells to about 5%.
const [unused] = await compare(idle, { ...helix, name: 'with none' }, 5, WORKLOADS.slice(0, 1));
report('CPU per request with hooks and listeners that no request fires', [{ ...unused, atMost: 1.05 }]);

const results = { node: process.version, cpu: os.cpus()[0].model, rows: [...rows, unused] };
fs.writeFileSync(
  path.join(import.meta.dirname, 'server-results.json'),
  `${JSON.stringify(results, null, 2)}\n`,
);
