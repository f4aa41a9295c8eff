// Route lookup against memoirist and find-my-way, on GitHub's routes and on ten times as many.
//
// The routers must first agree on every URL. They then take turns, in one process, at the same shuffled requests,
// each a fresh string. A round's figure is that of its median batch, and a router's that of its median round.
import assert from 'node:assert/strict';
import http from 'node:http';
import findMyWay from 'find-my-way';
import { Memoirist } from 'memoirist';
import { Application } from '../../dist/index.js';
import { colonPath, fillPath, githubRoutes, multiply, sampleValue } from './github-routes.js';
import { median, report } from './report.js';

const ROUNDS = 15;
const WARM_UP_ROUNDS = 3;
const LOOKUPS_PER_ROUND = 50_000;
const BATCH = 500;

// Each router has a loop of its own, so that V8 optimises that loop for it alone.

async function helix(routes) {
  const app = new Application();
  for (const { method, path } of routes) app.match([method], path, () => {});
  await app.boot();
  const router = app.getRouter();
  return {
    pathOf: (found) => found.route.path,
    lookUp(methods, urls, results) {
      for (let i = 0; i < urls.length; i++) results[i & 7] = router.find(methods[i], urls[i]);
    },
  };
}

function memoirist(routes) {
  const router = new Memoirist();
  for (const route of routes) router.add(route.method, colonPath(route.path), route);
  return {
    pathOf: (found) => found.store.path,
    lookUp(methods, urls, results) {
      for (let i = 0; i < urls.length; i++) results[i & 7] = router.find(methods[i], urls[i]);
    },
  };
}

function fastifyRouter(routes) {
  const router = findMyWay();
  for (const route of routes) router.on(route.method, colonPath(route.path), () => {}, route);
  return {
    pathOf: (found) => found.store.path,
    lookUp(methods, urls, results) {
      for (let i = 0; i < urls.length; i++) results[i & 7] = router.find(methods[i], urls[i]);
    },
  };
}

/** Every route equally often, in an order that is scattered but the same in each run. */
function requestsFor(routes) {
  const all = routes.map(({ method, path }, n) => ({
    method: http.METHODS.find((known) => known === method),
    path,
    bytes: Buffer.from(fillPath(path, (name) => sampleValue(name, n))),
  }));
  const requests = Array.from({ length: LOOKUPS_PER_ROUND }, (_, i) => all[i % all.length]);
  for (let i = requests.length - 1, seed = 1; i > 0; i--) {
    seed = (seed * 48_271) % 2_147_483_647;
    const other = seed % (i + 1);
    [requests[i], requests[other]] = [requests[other], requests[i]];
  }
  return requests;
}

function checkAgreement(routers, requests) {
  for (const { method, path, bytes } of new Set(requests)) {
    const answers = routers.map((router) => {
      const results = [];
      router.lookUp([method], [bytes.toString('latin1')], results);
      return { path: router.pathOf(results[0]), values: Object.values(results[0].params).sort() };
    });
    for (const answer of answers) assert.deepEqual(answer, { ...answers[0], path });
  }
}

/** Nanoseconds for one lookup. Each URL is a new string made from bytes just before, as the HTTP parser makes it. */
function timeRound(router, requests) {
  const results = [];
  const times = [];
  for (let first = 0; first < requests.length; first += BATCH) {
    const batch = requests.slice(first, first + BATCH);
    const methods = batch.map(({ method }) => method);
    const urls = batch.map(({ bytes }) => bytes.toString('latin1'));
    const start = performance.now();
    router.lookUp(methods, urls, results);
    times.push(performance.now() - start);
  }
  return (median(times) * 1e6) / BATCH;
}

async function compare(routes, atMost) {
  const routers = [await helix(routes), memoirist(routes), fastifyRouter(routes)];
  const requests = requestsFor(routes);
  checkAgreement(routers, requests);
  const rounds = Array.from({ length: WARM_UP_ROUNDS + ROUNDS }, () =>
    routers.map((router) => timeRound(router, requests)),
  ).slice(WARM_UP_ROUNDS);
  const [own, ...peers] = routers.map((_, i) => median(rounds.map((times) => times[i])));
  const row = { measure: `${routes.length.toLocaleString('en-US')} routes`, unit: 'ns', own };
  return [
    { ...row, peer: peers[0], peerName: 'memoirist', atMost },
    { ...row, peer: peers[1], peerName: 'find-my-way' },
  ];
}

// memoirist cannot have two parameters in one segment, which one of GitHub's routes does.
const routes = githubRoutes().filter(({ path }) => !/\}[^/]/.test(path));
report('Route lookup', [...(await compare(routes, 0.67)), ...(await compare(multiply(routes), 0.33))]);
