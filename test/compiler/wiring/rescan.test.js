import assert from 'node:assert/strict';
import { test } from 'uvu';
import { createCompiler } from '../../../dist/compiler/compile.js';
import { makeApp, writeFiles } from '../../support/apps.js';
import { cacheFiles, routeFile } from '../../support/compiler.js';

const dir = makeApp({
  'app/id.ts': 'export type Id = number;',
  'app/clock.ts': 'export interface Clock {}',
  'app/real-clock.ts': "import type { Clock } from './clock.js'; export class RealClock implements Clock {}",
  'app/post-controller.ts': `
    import type { Clock } from './clock.js';
    import type { Id } from './id.js';
    export class PostController { constructor(readonly clock: Clock) {} show(id: Id) { return id; } }`,
  'routes/api.ts': routeFile(
    "app.get('/posts/{id}', [PostController, 'show']);",
    "import { PostController } from '../app/post-controller.js';",
  ),
});
const compiler = createCompiler(dir);
await compiler.compile();
test.after(() => compiler.dispose());

/** The codes that the resident compiler gives after an edit. */
async function edit(files) {
  writeFiles(dir, files);
  const { diagnostics } = await compiler.compile({
    changed: Object.keys(files).map((name) => `${dir}/${name}`),
  });
  return diagnostics.map(({ code }) => code);
}

test('editing only an alias changes the conversion', async () => {
  assert.match(cacheFiles(dir)['dispatcher.ts'], /'id', asNumber/);
  assert.deepEqual(await edit({ 'app/id.ts': 'export type Id = bigint;' }), []);
  assert.match(cacheFiles(dir)['dispatcher.ts'], /'id', asBigint/);
});

test('an implementer in a file that the controller does not import is noticed, coming and going', async () => {
  const other = "\nimport type { Clock } from './clock.js'; export class OtherClock implements Clock {}";
  assert.deepEqual(await edit({ 'app/other-clock.ts': other }), ['HX3017']);
  assert.deepEqual(await edit({ 'app/real-clock.ts': 'export {};' }), []);
  assert.match(cacheFiles(dir)['dispatcher.ts'], /new PostController\(services\.make\(OtherClock\)\)/);
});

test('a mistake in an unchanged file is reported again', async () => {
  assert.deepEqual(await edit({ 'app/id.ts': 'export type Id = Missing;' }), ['HX3002']);
  assert.deepEqual(await edit({ 'app/real-clock.ts': 'export const unrelated = 1;' }), ['HX3002']);
});

test.run();
