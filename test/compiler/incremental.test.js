import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { createCompiler } from '../../dist/compiler/compile.js';
import { makeApp, writeFiles } from '../support/apps.js';
import { cacheFiles, compile, routeFile } from '../support/compiler.js';

const CONTROLLER = 'app/controllers/post-controller.ts';

const FILES = {
  'routes/web.ts': routeFile(
    `app.group(PREFIX, (api) => api.apiResource('/posts', PostController)).middleware('audit');
     app.get('/named', 'PostController@index'); new Admin().mount(app);`,
    `import { PostController } from '../${CONTROLLER}'; import { PREFIX } from '../app/paths.js';
     import { Admin } from '../app/admin.js';`,
  ),
  [CONTROLLER]: `import type { Body } from 'helix-framework'; import type { NewPost } from '../types/index.js';
    export class PostController {
      index() { return [1]; }
      store(input: Body<NewPost>) { return input; }
    }`,
  'app/admin.ts': `import type { Router } from 'helix-framework';
    export class Admin { mount(router: Router) { router.get('/admin', () => 1); } }`,
  'routes/closures.ts': routeFile(
    `{ const local = [{ a: 1 }]; app.get('/one', (_req, res) => res.json(local)); }
     { const local = [{ b: 1 }]; app.get('/two', (_req, res) => res.json(local)); }
     app.get('/three', (_req, res) => res.json([{ c: PREFIX }]));`,
    `import { PREFIX } from '../app/paths.js';`,
  ),
  'app/paths.ts': "export const PREFIX = '/v1';",
  'app/types/index.ts': "export * from './post.js';",
  'app/types/post.ts': "export interface NewPost { title: string; state: 'b' | 'a'; rank: Rank }",
  'app/types/global.d.ts': 'type Rank = number;',
  'app/middleware/audit-middleware.ts':
    'export class AuditMiddleware { handle(_a: unknown, _b: unknown, next: () => 1) { return next(); } }',
};

const replace = (from, to) => (text) => {
  assert.ok(text.includes(from));
  return text.replace(from, to);
};

/** What is edited, in which file, how, and whether the app then compiles. */
const EDITS = [
  ["a method's body", CONTROLLER, replace('[1]', "{\n  other: 'type',\n}"), true],
  ['a type behind a barrel', 'app/types/post.ts', replace('title: string', 'title?: number'), true],
  ['a global type', 'app/types/global.d.ts', replace('number', 'boolean'), true],
  ['a constant in a path', 'app/paths.ts', replace('v1', 'v2'), true],
  ['the body of a method that declares routes', 'app/admin.ts', replace('/admin', '/staff'), true],
  ['a closure', 'routes/closures.ts', replace('{ c:', '{ d:'), true],
  ['a variable that a closure sends', 'routes/closures.ts', replace('a: 1', "a: 'text'"), true],
  [
    'a route before the others',
    'routes/closures.ts',
    replace('{ const', "app.get('/0', () => 0);\n{ const"),
    true,
  ],
  [
    'the type of what a closure imports',
    'app/paths.ts',
    replace("'/v2'", "'/v2' as unknown as boolean"),
    true,
  ],
  ['a new action', CONTROLLER, replace('index()', 'show(id: number) { return id; } index()'), true],
  [
    'a router call in a method',
    CONTROLLER,
    replace('return id;', "(null! as import('helix-framework').Router).get('/x', () => 1);"),
    true,
  ],
  ['that call going again', CONTROLLER, (text) => text.replace(/\(null!.*?=> 1\);/, 'return id;'), true],
  ['the type of a parameter', CONTROLLER, replace('id: number', 'id: bigint'), true],
  ['a syntax error', CONTROLLER, replace('return id;', 'return (id;'), false],
  ['its mending', CONTROLLER, replace('(id;', 'id;'), true],
  [
    'a second class of one name',
    'app/controllers/other.ts',
    () => 'export class PostController { index() {} }',
    false,
  ],
  ['its deletion', 'app/controllers/other.ts', () => undefined, true],
  ['a renamed middleware', 'app/middleware/audit-middleware.ts', replace('Audit', 'Log'), false],
  ['the route that names it', 'routes/web.ts', replace("'audit'", "'log'"), true],
  ['an import of a missing package', 'app/paths.ts', () => "export { PREFIX } from 'late';", false],
  ['its installation', 'node_modules/late/index.ts', () => "export const PREFIX = '/v3';", true],
  ['a new tsconfig', 'tsconfig.json', () => '{ "compilerOptions": { "lib": ["es2022"] } }', true],
  ['its breaking', 'tsconfig.json', replace('lib', 'lob'), false],
  ['its deletion again', 'tsconfig.json', () => undefined, true],
  ['a new config file', 'config/app.ts', () => 'export default {};', true],
];

test('after every kind of edit, a resident compiler gives just what a new one gives', async () => {
  const [warm, cold] = [makeApp(FILES), makeApp(FILES)];
  const compiler = createCompiler(warm);
  try {
    assert.ok((await compiler.compile()).ok);
    for (const [what, file, edit, compiles] of EDITS) {
      const place = path.join(warm, file);
      const text = edit(fs.existsSync(place) ? fs.readFileSync(place, 'utf8') : '');
      for (const dir of [warm, cold]) {
        if (text === undefined) fs.rmSync(path.join(dir, file));
        else writeFiles(dir, { [file]: text });
      }
      const result = await compiler.compile({ changed: [place] });
      assert.equal(result.ok, compiles, `${what}: ${JSON.stringify(result.diagnostics)}`);
      assert.deepEqual(result, await compile(cold), what);
      assert.deepEqual(cacheFiles(warm), cacheFiles(cold), what);
    }
  } finally {
    await compiler.dispose();
  }
});

test("routes are not read again when only a method's body has changed", async () => {
  const dir = makeApp(FILES);
  const compiler = createCompiler(dir);
  const before = await compiler.compile();
  writeFiles(dir, { [CONTROLLER]: FILES[CONTROLLER].replace('[1]', '[1234]') });
  const after = await compiler.compile();
  await compiler.dispose();
  assert.equal(after.manifest.routes, before.manifest.routes);
  assert.match(cacheFiles(dir)['app.mjs'], /\[1234\]/);
  assert.ok(compiler.inputFiles().includes(path.join(dir, 'app/types/post.ts')));
});

test.run();
