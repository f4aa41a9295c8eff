// The time from a save to the new answer, on GitHub's routes: `helix serve --watch` against `tsx watch` with Fastify.
import fs from 'node:fs';
import path from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { makeApp, project, serve, startServer, writeFiles } from '../support/apps.js';
import { closuresApp } from './closures-app.js';
import { colonPath, fillPath, githubRoutes, helixApp } from './github-routes.js';
import { median, report } from './report.js';

const WARM_UP = 2;
const ROUNDS = 9;
const ROUTES_PER_FILE = 10;
/** A person does not save again at once, and neither watcher should be timed while the other is busy. */
const PAUSE_MS = 1000;

// It would add the same delay to the start of every process.
delete process.env.NODE_EXTRA_CA_CERTS;
const routes = githubRoutes();

/** The same routes, answers and number of files as the Helix app. */
function fastifyApp() {
  const files = {};
  const [imports, declarations] = [[], []];
  routes.forEach(({ method, path }, index) => {
    const number = Math.floor(index / ROUTES_PER_FILE);
    const file = `handlers/api${number}.ts`;
    if (!files[file]) imports.push(`import * as api${number} from './handlers/api${number}.js';`);
    files[file] ??= "import type { FastifyRequest } from 'fastify';\n";
    files[file] +=
      `export const action${index} = ({ params }: FastifyRequest) => ({ route: ${index}, params });\n`;
    declarations.push(`app.${method.toLowerCase()}('${colonPath(path)}', api${number}.action${index});`);
  });
  const listen = "await app.listen({ port: Number(process.env.PORT), host: '127.0.0.1' });";
  files['server.ts'] = [
    "import Fastify from 'fastify';",
    ...imports,
    'const app = Fastify();',
    ...declarations,
    listen,
  ].join('\n');
  const dir = makeApp(files);
  fs.symlinkSync(
    path.join(import.meta.dirname, 'node_modules/fastify'),
    path.join(dir, 'node_modules/fastify'),
    'junction',
  );
  return dir;
}

/** Each edit gives the file to save, its new text, and a request whose answer then contains `mark`. */
const EDITS = {
  handler: (app, mark) => ({
    file: app.handlers,
    change: (text) => text.replace(/route: \w+,/, `route: ${mark},`),
    url: fillPath(routes[0].path),
  }),
  newRoute: (app, mark) => ({
    file: app.routes,
    change: (text) =>
      text.replace(/^ *app\.get\(/m, `app.get('/new/${mark}', () => ({ route: ${mark} }));\n$&`),
    url: `/new/${mark}`,
  }),
};

async function timeEdit({ dir, server }, { file, change, url }, mark) {
  const text = change(fs.readFileSync(path.join(dir, file), 'utf8'));
  await sleep(PAUSE_MS);
  const start = performance.now();
  writeFiles(dir, { [file]: text });
  while (performance.now() - start < 60_000) {
    const reply = await server.send('GET', url).catch(() => undefined);
    if (reply?.text.includes(`"route":${mark}`)) return performance.now() - start;
    await sleep(5);
  }
  throw new Error(`The edit to ${file} was never served:\n${server.output()}`);
}

async function watched(files, handlers) {
  const dir = makeApp(files);
  const server = await serve(dir, ['--watch']);
  await server.send('GET', '/');
  return { dir, server, handlers, routes: 'routes/api.ts' };
}

const controllers = await watched(helixApp(routes), 'app/controllers/api0-controller.ts');
const closures = await watched(closuresApp(routes), 'routes/api.ts');
const fastify = { dir: fastifyApp(), handlers: 'handlers/api0.ts', routes: 'server.ts' };
fastify.server = await startServer(fastify.dir, [
  process.execPath,
  path.join(project, 'node_modules/tsx/dist/cli.mjs'),
  'watch',
  'server.ts',
]);

const rows = [];
let mark = 100_000;
for (const [measure, helix, edit] of [
  ['a handler', controllers, EDITS.handler],
  ['a new route', controllers, EDITS.newRoute],
  ['a closure, all in one file', closures, EDITS.handler],
]) {
  const times = [];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    mark++;
    const own = await timeEdit(helix, edit(helix, mark), mark);
    const peer = await timeEdit(fastify, edit(fastify, mark), mark);
    const [, compile, boot] = [...helix.server.text.stdout.matchAll(/compile (\d+), boot (\d+)/g)]
      .at(-1)
      .map(Number);
    if (round >= 0) times.push({ own, peer, compile, boot, rest: own - compile - boot });
  }
  const middle = (key) => median(times.map((time) => time[key]));
  rows.push(
    { measure, unit: 'ms', own: middle('own'), peer: middle('peer'), peerName: 'tsx watch', atMost: 0.25 },
    { measure: '  compiling', unit: 'ms', own: middle('compile') },
    { measure: '  booting', unit: 'ms', own: middle('boot') },
    { measure: '  noticing, and the first request', unit: 'ms', own: middle('rest') },
  );
}
report(`From a save to the new answer, ${routes.length} routes`, rows);
await Promise.all([controllers, closures, fastify].map(({ server }) => server.kill()));
