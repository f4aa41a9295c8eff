// `helix route:cache` on GitHub's routes: cold against `tsc --noEmit`, fresh against `node -e 0`, and at ten times the size.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { bin, makeApp, project, scratch } from '../support/apps.js';
import { closuresApp } from './closures-app.js';
import { githubRoutes, helixApp, multiply } from './github-routes.js';
import { median, report } from './report.js';

const TSCONFIG = JSON.stringify({
  compilerOptions: {
    target: 'ES2023',
    lib: ['ES2023'],
    module: 'NodeNext',
    types: ['node'],
    skipLibCheck: true,
  },
  include: ['app', 'routes'],
});
const PRINT_PEAK =
  "data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))";

// It would add the same delay to the start of every process.
delete process.env.NODE_EXTRA_CA_CERTS;

/** Runs node, and gives the milliseconds it took and, if it printed that, its peak memory in MiB. */
function measure(cwd, args) {
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`node ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return { time: performance.now() - started, memory: Number(/^peak (\d+)/m.exec(stdout)?.[1]) / 1024 };
}

function compileCold(dir, flags = []) {
  fs.rmSync(path.join(dir, '.helix'), { recursive: true, force: true });
  return measure(dir, [...flags, bin, 'route:cache']);
}

/** Runs the two in turn, so that both meet the same noise. */
const interleave = (rounds, own, peer) => Array.from({ length: rounds }, () => [own(), peer()]);

function row(pairs, key, fields) {
  return {
    unit: key === 'time' ? 'ms' : 'MiB',
    own: median(pairs.map(([own]) => own[key])),
    peer: median(pairs.map(([, peer]) => peer[key])),
    ratio: median(pairs.map(([own, peer]) => own[key] / peer[key])),
    ...fields,
  };
}

const routes = githubRoutes();
const [app, closures, large] = [helixApp(routes), closuresApp(routes), helixApp(multiply(routes))].map(
  (files) => makeApp({ ...files, 'tsconfig.json': TSCONFIG }),
);
const tsc = [path.join(project, 'node_modules/typescript/bin/tsc'), '--noEmit'];

/** Helix keeps TypeScript's bytecode in the user's cache folder. The first compile on a machine finds none. */
function compileFirstEver(dir) {
  process.env.XDG_CACHE_HOME = scratch();
  return compileCold(dir);
}

const againstTsc = (dir, compile) =>
  interleave(
    5,
    () => compile(dir),
    () => measure(dir, tsc),
  );
const firstEver = againstTsc(app, compileFirstEver);
const cold = againstTsc(app, compileCold);
const coldClosures = againstTsc(closures, compileCold);
const fresh = interleave(
  21,
  () => measure(app, [bin, 'route:cache']),
  () => measure(app, ['-e', '0']),
);
const scaled = interleave(3, ...[large, app].map((dir) => () => compileCold(dir, ['--import', PRINT_PEAK])));

report(`route:cache, ${routes.length} routes`, [
  row(cold, 'time', { measure: 'cold', peerName: 'tsc --noEmit', atMost: 1.5 }),
  row(firstEver, 'time', { measure: '  the first on a machine', peerName: 'tsc --noEmit' }),
  row(coldClosures, 'time', {
    measure: '  closures, all in one file',
    peerName: 'tsc --noEmit',
    atMost: 1.5,
  }),
  row(fresh, 'time', { measure: 'fresh', peerName: 'node -e 0', atMost: 2.5 }),
  row(scaled, 'time', { measure: 'ten times the routes: time', peerName: 'itself', atMost: 11 }),
  row(scaled, 'memory', { measure: 'ten times the routes: memory', peerName: 'itself', atMost: 11 }),
]);
