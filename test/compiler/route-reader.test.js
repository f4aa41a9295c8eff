// The compiler reads each of these without running it, and must find just what the runtime then collects.
import assert from 'node:assert/strict';
import { test } from 'uvu';
import { readFreshManifest } from '../../dist/compiler/cache/freshness.js';
import { makeApp } from '../support/apps.js';
import { bootApp, routeFile } from '../support/compiler.js';

/** By name: the body of a route file, the paths that it must declare, and what comes before its function. */
const CASES = {
  'constants, templates and concatenation': [
    `const v = 2; app.get(BASE + '/a', h); app.get(\`/v\${v + 1}/\${PATHS.user.show}\`, h); app.get(shared.BASE + '/b', h);`,
    ['/base/a', '/v3/users/{id}', '/base/b'],
    `import { BASE, PATHS } from '@/shared'; import * as shared from '../app/shared.ts';`,
  ],
  'enums, static fields and JSON': [
    `app.get(Area.Admin, h); app.get(Links.home, h); for (const { path } of data) app.get(path, h);
     for (const area of Object.values(Area)) app.post(area, h);`,
    ['/admin', '/home', '/json', '/admin', '/shop'],
    `import { Area } from '@/shared'; import data from '../app/data.json'; class Links { static home = '/home'; }`,
  ],
  'destructuring, defaults and spreads': [
    `const { a, b: renamed, c = '/c', ...rest } = { a: '/a', ...{ b: '/b' }, d: '/d' } as Record<string, string>;
     const [first, , ...others] = ['/e', '/skipped', ...['/f']];
     for (const path of [a, renamed, c, rest.d, first, ...others]) app.get(path, h);
     app.get(...(['/g', h] as const));`,
    ['/a', '/b', '/c', '/d', '/e', '/f', '/g'],
  ],
  'loops of every kind': [
    `['a', 'b'].forEach((name, i) => app.get(\`/\${name}/\${i}\`, h).name(\`loop.\${name}\`));
     for (const [path, verb] of Object.entries({ '/put': 'put', '/patch': 'patch' } as const)) app[verb](path, h);
     for (const key in { k: 1 }) app.get(key, h);
     for (let i = 1; i <= 5; i++) { if (i === 2) continue; if (i > 3) break; app.get('/n' + i, h); }
     let left = 2; while (left > 0) { app.get(\`/w\${left}\`, h); left--; }
     ['X', 'Y'].map((s) => s.toLowerCase()).filter((s) => s !== 'x').forEach((s) => app.get(s, h));`,
    ['/a/0', '/b/1', '/put', '/patch', '/k', '/n1', '/n3', '/w2', '/w1', '/y'],
  ],
  'sets, maps and the methods of lists': [
    `for (const path of new Set(['/a', '/b', '/a'])) app.get(path, h);
     const pages = new Map([['c', '/c'], ['d', '/d']]);
     pages.forEach((path, name) => app.get(path, h).name('map.' + name)); app.post(pages.get('d')!, h);
     Array.from({ length: 2 }, (_, i) => app.get('/n' + i, h));
     for (const key in Object.fromEntries([...pages.keys()].slice(1).map((name) => [name, 1]))) app.put(key, h);
     app.get([['x'], ['y']].flat().reduce((all, one) => all + '/' + one), h);
     app.get([{ p: '/no' }, { p: '/found' }].find(({ p }) => p.length > 3)!.p, h); app.get(['/q', '/r'].at(-1)!, h);`,
    ['/a', '/b', '/c', '/d', '/d', '/n0', '/n1', '/d', '/x/y', '/found', '/r'],
  ],
  'regular expressions, raw text and numbers': [
    'app.get(`/a/{id:${ID.source}}`, h); app.get(String.raw`/b/{id:\\d+}`, h); app.get(String.raw`/${"c"}/{id:\\w}`, h);' +
      `app.get('BlogPost'.replace(/([a-z])([A-Z])/g, '$1-$2').toLowerCase(), h); app.get('v'[0] + (2).toFixed(1), h);`,
    ['/a/{id:\\d+}', '/b/{id:\\d+}', '/c/{id:\\w}', '/blog-post', '/v2.0'],
    'const ID = /\\d+/;',
  ],
  'helpers that lie in routes/ and config/': [
    `health(app); app.get(PREFIX, h);`,
    ['/health', '/configured'],
    `import { health } from './helpers.js'; import { PREFIX } from '../config/constants.js';`,
  ],
  'helpers, here and in other files': [
    `local(app); crud(app, 'posts'); crud(app, 'logs', { readOnly: true }); app.group('/in', local);
     new Section(app, '/s').mount(); Section.mountAt(app); const get = app.get.bind(app); get('/bound', h);
     function local(router: Router<string>) { router.get('/local', h); }`,
    ['/local', '/posts', '/posts', '/logs', '/in/local', '/s/base', '/s/own', '/static', '/bound'],
    `import { crud, Section } from '../app/barrel.js';`,
  ],
  'recursion over a constant tree': [
    `type Node = { path: string; children?: Node[] };
     const mount = (router: Router<string>, { path, children }: Node): unknown =>
       router.group(path, (g) => { g.get('/', h); children?.forEach((child) => mount(g, child)); });
     mount(app, { path: '/t', children: [{ path: '/u', children: [{ path: '/v' }] }] });`,
    ['/t', '/t/u', '/t/u/v'],
  ],
  'conditions that are known': [
    `const mode: string = 'b'; if (mode === 'a') app.get('/never', (id: number) => id); else app.get('/else', h);
     switch (mode) { case 'a': app.get('/a', h); break; case 'b': app.get('/b', h); default: app.get('/through', h); }
     mode && app.get(mode === 'b' ? '/yes' : '/no', h);
     if (!process.env.PATH) throw new Error('A guard makes nothing conditional');
     app.get('/guarded', h); if (mode) return; app.get('/after', (id: number) => id);`,
    ['/else', '/b', '/through', '/yes', '/guarded'],
  ],
  'builders in variables, and every way to add middleware': [
    `const route = app.get('/r', h); const group = app.group('/g', (g) => {
       g.get('/a', h).name('a'); g.middleware('csrf'); g.use(audit); app.get('/enclosing', h);
       g.middleware('throttle:1,1').middleware(['cors']).group('/p', (p) => p.get('/b', h).middleware(new Stamp()));
     });
     route.name('r').middleware(['cors'], Stamp); group.middleware('throttle:2,1').name('g.'); app.middleware('throttle:3,1');`,
    ['/r', '/g/a', '/g/enclosing', '/g/p/b'],
    `import { audit, Stamp } from '@/shared';`,
  ],
  'controllers, as classes and as strings': [
    `app.get('/inherited', [Posts, 'index']); app.get('/string', 'PostController@show');
     app.get('/nested', 'Admin/UserController@index'); app.apiResource('/posts', Posts, { param: 'post' }).name('articles');
     app.resource('/users', 'BackOffice/UserController'); app.match(['get', 'POST', 'GET'], '/m', h); app.any('/any/*', h);`,
    ['/inherited', '/string', '/nested', '/posts', '/posts/{post}', '/users', '/m', '/any/*'],
    `import { PostController as Posts } from '../app/controllers/post-controller.js';`,
  ],
  'the facade, and look-alikes that are no routers': [
    `Route.middleware(['cors']).group(() => { Route.get('/facade', h).name('facade'); });
     { const app = new Map<string, unknown>(); app.get('/map'); }
     const fake = { get: (_path: string, _handler: unknown) => 0 }; fake.get('/fake', (id: number) => id);`,
    ['/facade'],
    `import { Route } from 'helix-framework/facades';`,
  ],
};

const SHARED = {
  'tsconfig.json': '{ "extends": "./base.json" }',
  'base.json':
    '{ /* A comment. */ "compilerOptions": { "lib": ["es2023"], "paths": { "@/*": ["./app/*"] } } }',
  'routes/helpers.ts': `export const health = (r: import('helix-framework').Router) => r.get('/health', () => 1);`,
  'routes/types.ts': 'export interface Unused {}',
  'routes/web.ts~': 'The backup of an editor.',
  'config/constants.ts': `export const PREFIX = '/configured';`,
  'app/controllers/admin/post-controller.ts': 'export class PostController {}',
  'app/data.json': '[{ "path": "/json" }]',
  'app/barrel.ts': `export * from './helpers';`,
  'app/shared.ts': `export const BASE = '/base';
    export const PATHS = Object.freeze({ user: { show: 'users/{id}' } } as const);
    export enum Area { Admin = '/admin', Shop = '/shop' }
    export function audit(_req: unknown, _res: unknown, next: () => unknown) { return next(); }
    export class Stamp { handle(_req: unknown, _res: unknown, next: () => unknown) { return next(); } }`,
  'app/helpers.ts': `import type { Router } from 'helix-framework';
    export const crud = (r: Router<string>, name: string, { readOnly = false } = {}) => {
      r.get(name, () => 1).name(name + '.list');
      if (!readOnly) r.post(name, () => 1);
    };
    export function neverCalled(r: Router) { r.get('/unused/{id}', (id: number) => id); }
    class Base {
      constructor(protected readonly router: Router<string>, protected prefix: string) {}
      mount() { this.router.get(this.prefix + '/base', () => 1); }
    }
    export class Section extends Base {
      #leaf = '/own';
      static mountAt(router: Router<string>) { router.get('/static', () => 1); }
      override mount() { super.mount(); this.router.get(this.prefix + this.#leaf, () => 1); }
    }`,
  'app/controllers/post-controller.ts': `class Listing { index() { return 1; } }
    export class PostController extends Listing { show() { return 2; } private store() {} }`,
  'app/controllers/admin/user-controller.ts': `export class UserController { index() { return 3; } }`,
  'app/controllers/back-office/user-controller.ts': `export default class UserController { index() { return 4; } }`,
  'app/providers/route-provider.ts': `import { ServiceProvider } from 'helix-framework';
    abstract class Base extends ServiceProvider { boot() { this.app.get('/provider/boot', () => 1); } }
    class Inner extends Base { register() { this.app.get('/provider/inner', () => 1); } }
    export class RouteProvider extends ServiceProvider {
      async register() { await this.app.register(Inner); this.#routes('/provider'); this.app.use('cors'); }
      #routes(prefix: string) { this.app.group(prefix, () => this.app.get('/register', () => 1)); }
    }`,
};

const prefixOf = (index) => `/case${String(index).padStart(2, '0')}`;
let app;
let manifest;

test.before(async () => {
  const files = Object.values(CASES).map(([body, , head = ''], index) => [
    `routes${prefixOf(index)}.ts`,
    routeFile(`app.group('${prefixOf(index)}', () => {\n${body}\n});`, `${head}\nconst h = () => 'ok';`),
  ]);
  const dir = makeApp({ ...SHARED, ...Object.fromEntries(files) });
  app = await bootApp(dir);
  manifest = readFreshManifest(dir);
});
test.after(() => app?.close());

Object.entries(CASES).forEach(([name, [, paths]], index) => {
  test(`reads ${name}`, () => {
    const prefix = prefixOf(index);
    const own = (routes) =>
      routes
        .filter(({ path }) => path.startsWith(prefix))
        .map(({ methods, path, name, middleware }) => ({ methods, path, name, middleware }));
    assert.deepEqual(
      own(manifest.routes).map(({ path }) => path.slice(prefix.length)),
      paths,
    );
    assert.deepEqual(own(manifest.routes), own(app.getRouter().getRoutes()));
  });
});

test("providers' routes come before the route files' for register, and after them for boot", () => {
  const paths = manifest.routes.map(({ path }) => path);
  assert.deepEqual(
    [...paths.slice(0, 2), paths.at(-1)],
    ['/provider/inner', '/provider/register', '/provider/boot'],
  );
  assert.deepEqual(manifest.globalMiddleware, ['cors']);
});

test('none of it needs a note, and the boot uses the precompiled table', () => {
  assert.deepEqual(manifest.diagnostics, []);
  assert.equal(app.getRouter().isPrecompiled(), true);
});

test('a string finds the class in the folder that it names', async () => {
  const bodyOf = async (end) =>
    (await app.inject(manifest.routes.find(({ path }) => path.endsWith(end)).path)).json();
  assert.deepEqual([await bodyOf('/nested'), await bodyOf('/users')], [3, 4]);
});

test.run();
