// Time to the first answer, and resident memory, of a built app with GitHub's routes, against bare node:http.
//
// The servers are started in turn, with an empty environment. The time runs from the spawn to the whole answer to
// a request that is sent as soon as the server says that it listens. A ratio is the median of those of the rounds.
import assert from 'node:assert/strict';
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import { makeApp, scratch, writeFiles } from '../support/apps.js';
import { build, ship } from '../support/bundles.js';
import { freePort, send } from '../support/http.js';
import { githubRoutes, helixApp } from './github-routes.js';
import { median, report } from './report.js';

const ROUNDS = 41;
const URL = '/repos/nodejs/node';

const routes = githubRoutes();
const answer = {
  route: routes.findIndex((route) => route.method === 'GET' && route.path === '/repos/{owner}/{repo}'),
  params: { owner: 'nodejs', repo: 'node' },
};

// An `import` of node:http would slow the peer down, as it loads an HTTP client too on newer Nodes.
const BARE = `process.getBuiltinModule('node:http')
  .createServer((req, res) => res.setHeader('content-type', 'application/json').end(JSON.stringify(${JSON.stringify(answer)})))
  .listen(process.env.PORT, '127.0.0.1', () => process.stdout.write('Listening\\n'));`;

/** Asks as soon as the server says that it listens, since polling would take a core from it. */
async function measure(file) {
  const port = await freePort();
  const started = performance.now();
  // Nothing is inherited: NODE_EXTRA_CA_CERTS alone would add more than either start takes.
  const server = spawn(process.execPath, [file], {
    env: { PORT: String(port) },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const closed = once(server, 'close');
  try {
    await Promise.race([once(server.stdout, 'data'), closed]);
    const reply = await send(port, 'GET', URL);
    const time = performance.now() - started;
    assert.deepEqual(reply.json, answer);
    return { time, memory: Number(execFileSync('ps', ['-o', 'rss=', '-p', String(server.pid)])) / 1024 };
  } finally {
    server.kill('SIGKILL');
    await closed;
  }
}

const [app, bare] = [makeApp(helixApp(routes)), scratch()];
await build(app);
writeFiles(bare, { 'server.mjs': BARE, 'server.cjs': BARE });
const files = {
  own: path.join(ship(app), 'server.mjs'),
  module: path.join(bare, 'server.mjs'),
  script: path.join(bare, 'server.cjs'),
};

const rounds = Array.from({ length: ROUNDS }, () => ({}));
for (const round of rounds) {
  for (const [name, file] of Object.entries(files)) round[name] = await measure(file);
}

const figures = (key, peer) => ({
  own: median(rounds.map((round) => round.own[key])),
  peer: median(rounds.map((round) => round[peer][key])),
  ratio: median(rounds.map((round) => round.own[key] / round[peer][key])),
  peerName: peer === 'module' ? 'node:http, ES module' : 'node:http, CommonJS',
});
report(
  `Start-up with ${routes.length} routes, built, on Node ${process.versions.node} (median of ${ROUNDS})`,
  [
    { measure: 'Start to first answer', unit: 'ms', ...figures('time', 'module'), atMost: 1.6 },
    { measure: 'Start to first answer', unit: 'ms', ...figures('time', 'script') },
    { measure: 'Resident memory', unit: 'MiB', ...figures('memory', 'module'), atMost: 1.3 },
    { measure: 'Resident memory', unit: 'MiB', ...figures('memory', 'script') },
  ],
);
