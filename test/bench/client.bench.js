// What a generated client of 1,000 routes costs the type checker, and what the docs page adds to a compile.
//
// The tasks that are compared take turns, and a figure is the median of their runs.
import fs from 'node:fs';
import path from 'node:path';
import { helix, makeApp, project, run, scratch, writeFiles } from '../support/apps.js';
import { routeFile } from '../support/compiler.js';
import { median, report } from './report.js';

const RESOURCES = 200;
const RUNS = 3;

const controller = (n) => `import type { Body, Int, Query, Response } from 'helix-framework';
  export interface Draft${n} { title: string; tags?: string[]; due: Date; state: 'open' | 'done' }
  export interface Item${n} extends Draft${n} { id: Int; owner: { id: Int; name: string } }
  /** Items of kind ${n}. */
  export class Item${n}Controller {
    /** List them. */
    index(query: Query<{ page?: Int; text?: string }>): Item${n}[] { return []; }
    show(id: Int) { return {} as Item${n}; }
    store(draft: Body<Draft${n}>, res: Response) { return res.created({} as Item${n}); }
    update(id: Int, draft: Body<Partial<Draft${n}>>) { return {} as Item${n}; }
    destroy(id: Int) {}
  }`;

const callsOf = (n) => `export async function use${n}() {
  const made = await api.call('items${n}.store', { body: { title: 't', due: '2020-01-01', state: 'open' } });
  if (!made.ok) return made.data.title;
  const params = { id: made.data.id };
  await api.call('items${n}.index', { query: { page: 1 } });
  await api.call('items${n}.update', { params, body: { state: 'done' } });
  await api.call('items${n}.destroy', { params });
  const shown = await api.call('items${n}.show', { params });
  return shown.status === 200 ? shown.data.owner.name : undefined;
}`;

function largeApp(docs) {
  const numbers = [...Array(RESOURCES).keys()];
  return makeApp({
    ...Object.fromEntries(numbers.map((n) => [`app/controllers/item${n}.ts`, controller(n)])),
    'config/openapi.ts': `export default { docs: ${docs} };`,
    'routes/api.ts': routeFile(
      numbers.map((n) => `app.apiResource('/items${n}', Item${n}Controller);`).join('\n'),
      numbers.map((n) => `import { Item${n}Controller } from '../app/controllers/item${n}.js';`).join('\n'),
    ),
  });
}

/** The median time of each task, taking turns. */
async function timeAll(tasks) {
  const times = tasks.map(() => []);
  for (let round = 0; round < RUNS; round++) {
    for (const [index, task] of tasks.entries()) {
      const start = performance.now();
      const { code, output } = await task();
      if (code !== 0) throw new Error(output);
      times[index].push(performance.now() - start);
    }
  }
  return times.map(median);
}

const [withDocs, withoutDocs] = [largeApp(true), largeApp(false)];
const compile = (dir) => () => {
  fs.rmSync(path.join(dir, '.helix'), { recursive: true, force: true });
  return helix(dir, ['route:cache']);
};
const web = scratch();
const generate = () => helix(withoutDocs, ['client', '--out', path.join(web, 'client.ts')]);
const [on, off, written] = await timeAll([compile(withDocs), compile(withoutDocs), generate]);

const head = "import { createClient } from './client.js';\nconst api = createClient();\n";
writeFiles(web, {
  'empty.ts': 'export {};',
  'few.ts': head + callsOf(0),
  'all.ts': head + Array.from({ length: RESOURCES }, (_, n) => callsOf(n)).join('\n'),
});
const tsc = [process.execPath, path.join(project, 'node_modules/typescript/bin/tsc')];
const flags = ['--strict', '--noEmit', '--skipLibCheck', '--lib', 'es2022,dom'];
const check = (file) => () => run(web, [...tsc, ...flags, file]);
const [empty, few, all] = await timeAll(['empty.ts', 'few.ts', 'all.ts'].map(check));

report(`An API of ${RESOURCES * 5} routes`, [
  { measure: 'tsc, the client and 5 calls', unit: 'ms', own: few, peer: empty, peerName: 'an empty file' },
  { measure: 'tsc, a call of every route', unit: 'ms', own: all, peer: empty, peerName: 'an empty file' },
  { measure: 'helix client', unit: 'ms', own: written, peer: off, peerName: 'route:cache' },
  { measure: 'route:cache with the docs page', unit: 'ms', own: on, peer: off, peerName: 'without' },
]);
