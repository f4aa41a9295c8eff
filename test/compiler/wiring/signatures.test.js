// The less common ways of writing a handler. fixtures/injection has the usual ones.
import assert from 'node:assert/strict';
import { promiseHooks } from 'node:v8';
import { test } from 'uvu';
import { makeApp } from '../../support/apps.js';
import { bootApp, routeFile } from '../../support/compiler.js';
import { errorsInGenerated } from '../../support/generated-types.js';

const dir = makeApp({
  'app/types.ts': `
    import type { Body, Service } from 'helix-framework';
    export type { Query as Search } from 'helix-framework';
    export type Setting<K extends string> = Service<K, string>;
    export type Patch<T> = Partial<Body<T>>;`,
  'app/own/request.ts': 'export class Request { own = true; }',
  'app/controllers/crud.ts': `
    export class Crud<Input> { store(input: Input) { return input; } }
    export const crudOf = (label: string) => class { show(id: number) { return { label, id }; } };`,
  'app/controllers/index.ts': `
    import type { Body, Config, Request } from 'helix-framework';
    import type { Request as OwnRequest } from '../own/request.js';
    import { Crud, crudOf } from './crud.js';

    export class NoteController extends Crud<Body<{ text: string }>> {}
    export const TagController = crudOf('tag');
    export const ExpressionController = class { show(id: boolean) { return { id }; } };

    type Constructor = new (...args: any[]) => object;
    const Counting = <B extends Constructor>(Base: B) => class extends Base { count(id: number) { return { id }; } };
    class Configured { constructor(readonly config: Config) {} }
    export class MixedController extends Counting(Configured) { show() { return typeof this.config.get; } }

    export class Thing { static findForRoute(value: string) { return value; } }
    export class OddController {
      'it\\'s */ odd'(id: number | null) { return { id }; }
      names(req: string, routeValue: number, wiring: Thing, andThen: string) { return [req, routeValue, wiring, andThen]; }
      bounded<K extends number>(id: K | undefined) { return { id }; }
      optional(input: Body<{ size: number }> = { size: 1 }) { return input; }
      both(own: OwnRequest, req: Request) { return [own.own, req.method()]; }
    }`,
  'routes/api.ts': routeFile(
    `
    app.post('/notes', [NoteController, 'store']);
    app.get('/tags/{id}', [TagController, 'show']);
    app.get('/expression/{id}', [ExpressionController, 'show']);
    app.get('/mixed', [MixedController, 'show']);
    app.get('/mixed/{id}', [MixedController, 'count']);
    app.get("/it's/*/\\u2028/{id?}", [OddController, "it's */ odd"]);
    app.get('/names/{req}/{routeValue}/{wiring}/{andThen}', [OddController, 'names']);
    app.get('/both', [OddController, 'both']);
    app.get(\`/\${process.env.NO_SUCH_PREFIX ?? 'computed'}/{id}\`, [TagController, 'show']);

    app.get('/inherited/{constructor?}', (constructor?: string) => ({ given: constructor ?? null }));
    app.get('/quotes/{mark}', (mark: "'" | '\\\\') => mark);
    app.get('/search', (params: Search<{ page: number }>) => params);
    app.get('/search/{query}', (query: Search<{ page: number }>) => query);
    app.patch('/patch', (patch: Patch<{ a: string; b: string }>) => patch);
    app.get('/namespace/{id}', (id: helix.Int, req: import('helix-framework').Request) => [id, req.method()]);
    (app as helix.Application).instance('greeting', 'hello');
    app.get('/setting', (greeting: Setting<'greeting'>) => greeting);
    app.get('/refined', (req: SignedIn) => req.method());
    app.get('/untyped/{id}', (req: any, res: any, id) => res.json({ id, method: req.method() }));
    app.get('/rest/{id}', (...args) => ({ count: args.length }));
    app.get('/default/{size?}', (size = 10) => ({ size }));
    app.get('/typed/{id}', typed);
    app.get('/passed/{id}', passed(typed));
    app.get('/params/{id}', (all: helix.Params<'/params/{id}'>) => all);
    app.get('/overloads/{id}', overloaded);
    app.get('/either/{id}', process.env.NO_SUCH_FLAG ? (id: number) => ({ id }) : (id: number) => ({ twice: id * 2 }));
    app.get('/bounded/{id?}', [OddController, 'bounded']);
    app.post('/optional', [OddController, 'optional']);
    app.get('/sync/{wiring}/{id}', (wiring: Thing, id: number, query: Search<{ page?: number }>) => [wiring, id, query]);`,
    `import type * as helix from 'helix-framework';
    import { ExpressionController, MixedController, NoteController, OddController, TagController, type Thing } from '../app/controllers/index.js';
    import type { Patch, Search, Setting } from '../app/types.js';

    interface SignedIn extends helix.Request { signedIn?: true }
    const typed: helix.Handler<'/typed/{id}'> = (_req, res, all) => res.json(all);
    const passed = (handler: helix.Handler<never>): helix.Handler => handler as helix.Handler;
    function overloaded(): unknown;
    function overloaded(id: number): unknown;
    function overloaded(...args: unknown[]) { return args; }`,
  ),
});

const app = await bootApp(dir);
test.after(() => app.close());

const ANSWERS = {
  'closures of one signature may share a method and path': ['/either/2', { twice: 4 }],
  'a type parameter converts as its constraint': ['/bounded/2', { id: 2 }],
  'a controller may be made by a function': ['/tags/1', { label: 'tag', id: 1 }],
  'a controller may be a class expression': ['/expression/true', { id: true }],
  "a mixin passes on its base's constructor": ['/mixed', 'function'],
  "a mixin's method handles a route": ['/mixed/2', { id: 2 }],
  'quotes and comment marks in a path or a method stay text': ["/it's/*/%E2%80%A8", { id: null }],
  'quotes in a literal type stay text': ['/quotes/%5C', '\\'],
  'a parameter may be named like anything in the dispatcher': ['/names/a/1/b/c', ['a', 1, 'b', 'c']],
  "the app's own Request is not taken for Helix's": ['/both', [true, 'GET']],
  'a method on a computed path gets its route parameter': ['/computed/3', { label: 'tag', id: 3 }],
  'an absent parameter named constructor is absent': ['/inherited', { given: null }],
  'Query keeps its meaning under the name params': ['/search?page=2', { page: 2 }],
  'Query keeps its meaning under the name of a route parameter': ['/search/x?page=2', { page: 2 }],
  'types may come from a namespace or an import type': ['/namespace/4', [4, 'GET']],
  'a generic alias passes its key to Service': ['/setting', 'hello'],
  'an interface that extends Request gets the request': ['/refined', 'GET'],
  'any counts as untyped, and an untyped route parameter is text': ['/untyped/5', { id: '5', method: 'GET' }],
  "a closure's rest parameter gets the usual three": ['/rest/1', { count: 3 }],
  'a default value gives a parameter its type': ['/default/25', { size: 25 }],
  'a default value applies when the parameter is absent': ['/default', { size: 10 }],
  'a constant typed as Handler gets the usual three': ['/typed/6', { id: '6' }],
  'a wrapper that returns a Handler gets the usual three': ['/passed/6', { id: '6' }],
  'a parameter typed Params gets them all': ['/params/7', { id: '7' }],
  'the longest overload counts when the implementation takes anything': ['/overloads/8', [8]],
};

for (const [behaviour, [url, expected]] of Object.entries(ANSWERS)) {
  test(behaviour, async () => {
    const reply = await app.inject(url);
    assert.deepEqual(typeof expected === 'string' ? reply.text : reply.json(), expected);
  });
}

test("Body is found in a base class's type argument, and under Partial", async () => {
  const statusOf = async (method, url, json) => (await app.inject({ method, url, json })).status;
  assert.equal(await statusOf('POST', '/notes', { text: 'a' }), 200);
  assert.equal(await statusOf('POST', '/notes', {}), 422);
  assert.equal(await statusOf('PATCH', '/patch', { a: 'a' }), 200);
  assert.equal(await statusOf('PATCH', '/patch', { a: 1 }), 422);
});

test('an optional body may be left out, but not be wrong', async () => {
  const post = (options) => app.inject({ method: 'POST', url: '/optional', ...options });
  assert.deepEqual((await post({})).json(), { size: 1 });
  assert.deepEqual((await post({ json: { size: 2 } })).json(), { size: 2 });
  assert.equal((await post({ json: {} })).status, 422);
  assert.equal((await post({ body: 'size', headers: { 'content-type': 'text/plain' } })).status, 415);
});

test('a handler whose model and input are synchronous creates no promise', async () => {
  let promises = 0;
  let during;
  const stop = promiseHooks.onInit(() => promises++);
  app.use((req, res, next) => {
    const before = promises;
    const response = next();
    during = promises - before;
    return response;
  });
  const reply = await app.inject('/sync/a/1?page=2');
  stop();
  assert.deepEqual(reply.json(), ['a', 1, { page: 2 }]);
  assert.equal(during, 0);
});

test('the dispatcher of all these passes tsc --strict', () => {
  assert.equal(errorsInGenerated(dir), '');
});

test.run();
