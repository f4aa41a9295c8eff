import assert from 'node:assert/strict';
import { pathToFileURL } from 'node:url';
import { test } from 'uvu';
import { bundlePath } from '../../../dist/compiler/cache/paths.js';
import { makeApp } from '../../support/apps.js';
import { bootApp, compile, mustCompile, routeFile } from '../../support/compiler.js';
import { errorsInGenerated } from '../../support/generated-types.js';

const provider = (body, head = '') => `
  import { ServiceProvider } from 'helix-framework';
  ${head}
  export class AppProvider extends ServiceProvider { register() { ${body} } }`;

const PACKAGE = {
  'node_modules/kit/package.json': JSON.stringify({ name: 'kit', type: 'module', main: 'index.js' }),
  'node_modules/kit/index.js': `
    export class Client { constructor(app) { this.root = typeof app.root; } }
    export class StatusController { constructor(config) { this.config = config; } show() { return typeof this.config.get; } }
    export function install(app) { app.instance('kit.version', 3); }`,
  'node_modules/kit/index.d.ts': `
    import type { Application, Config } from 'helix-framework';
    export class Client { constructor(app: Application); root: string; }
    export class StatusController { constructor(config: Config); show(): string; }
    export function install(app: Application): void;`,
};

const factoriesOf = ({ wiring }) => wiring.factories.map((factory) => factory.class.name).sort();

test('services come from packages, from Node, from loops and from bindings that may not be made', async () => {
  const dir = makeApp({
    ...PACKAGE,
    'src/services.ts': `
      import type { Config, Service } from 'helix-framework';
      export class Cache { constructor(readonly config: Config) {} }
      export class Pool { private constructor(readonly size: number) {} static open() { return new Pool(4); } }
      export class Left { constructor(readonly config: Config) {} }
      export class Right { constructor(readonly config: Config) {} }
      export class First {}
      export class Second { constructor(readonly first: Service<'first'>) {} }
      export class Tree { constructor(readonly cache?: Cache, readonly parent?: Tree, readonly pool?: Pool) {} }
      export class Made { constructor(readonly cache: Cache) {} }`,
    'app/providers/app-provider.ts': provider(
      `if (process.env.NO_SUCH_FLAG) this.app.instance(Cache, {} as Cache);
      this.app.singleton(Client).instance(BlockList, new BlockList()).instance(Pool as never, Pool.open() as never);
      for (const type of [Left, Right]) this.app.transient(type);
      for (const [key, type] of [['first', First], ['second', Second]] as const) this.app.singleton(key, type);`,
      `import { BlockList } from 'node:net';
      import { Client } from 'kit';
      import { Cache, First, Left, Pool, Right, Second } from '../../src/services.js';`,
    ),
    'routes/api.ts': routeFile(
      `app.get('/status', [StatusController, 'show']);
      app.get('/', (req: Request, client: Client, list: BlockList, right: Right, tree: Tree, second: Service<'second', Second>) => ({
        client: client.root,
        list: list.rules,
        transient: right !== req.make(Right),
        tree: [typeof tree.cache?.config.get, tree.parent ?? null, tree.pool?.size],
        second: typeof second.first,
        made: req.make(Made).cache === tree.cache,
      }));`,
      `import type { BlockList } from 'node:net';
      import type { Request, Service } from 'helix-framework';
      import { StatusController, type Client } from 'kit';
      import { Made, Right, type Second, type Tree } from '../src/services.js';`,
    ),
  });
  const app = await bootApp(dir);
  assert.deepEqual((await app.inject('/')).json(), {
    client: 'string',
    list: [],
    transient: true,
    tree: ['function', null, 4],
    second: 'object',
    made: true,
  });
  assert.equal((await app.inject('/status')).text, 'function');
  await app.close();
  assert.equal(errorsInGenerated(dir), '');
});

test('unused services get a factory, but errors, events, models and DTOs do not', async () => {
  const head = "import { Event, type Config } from 'helix-framework';";
  const dir = makeApp({
    'routes/api.ts': routeFile(''),
    'app/models/order.ts': `${head}
      export class Order {}
      export class OrderRepository { constructor(readonly config: Config) {} }`,
    'app/events/shipped.ts': `${head}
      import type { Order } from '../models/order.js';
      export class Shipped { constructor(readonly order: Order) {} }`,
    'app/others.ts': `${head}
      export class CreateEvent { constructor(readonly config: Config) {} }
      export class Started extends Event { constructor(readonly config: Config) { super(); } }
      export class Misconfigured extends RangeError { constructor(readonly config: Config) { super(); } }
      export class SettingsDto { constructor(readonly config: Config) {} }
      export class Money { constructor(readonly cents: number) {} }
      export class Broken { constructor(readonly what: Missing) {} }
      export class Hen { constructor(readonly egg: Egg) {} }
      export class Egg { constructor(readonly hen: Hen) {} }`,
  });
  assert.deepEqual(factoriesOf(await mustCompile(dir)), ['CreateEvent', 'OrderRepository']);
});

test('middleware, listeners and policies outside app/ are wired where they are named', async () => {
  const names = ['Aliased', 'Global', 'Listed', 'Listener', 'Mapped', 'Paired', 'Unnamed'];
  const dir = makeApp({
    'src/parts.ts': `import type { Config } from 'helix-framework';
      ${names.map((name) => `export class ${name} { constructor(readonly config: Config) {} handle() {} }`).join('\n')}
      export class Subject { constructor(readonly id: number) {} }`,
    'routes/api.ts': `
      import { Controller, type Application } from 'helix-framework';
      import * as parts from '../src/parts.js';
      const stack = ['aliased', parts.Listed];
      export class A extends Controller { policies = new Map([[parts.Subject, parts.Mapped]]); }
      export class B extends Controller { policies = [[parts.Subject, parts.Paired]] as const; }
      export default function (whatever: Application) {
        whatever.use(parts.Global).aliasMiddleware('aliased', parts.Aliased).addListener('ping', parts.Listener);
        whatever.get('/', () => 'ok').middleware(stack);
      }`,
  });
  assert.deepEqual(factoriesOf(await mustCompile(dir)), names.slice(0, -1));
});

test('app/middleware/ gives names to middleware and to nothing else', async () => {
  const head = "import type { Middleware, Next, Request, Response } from 'helix-framework';";
  const dir = makeApp({
    'routes/api.ts': routeFile(''),
    'app/middleware/index.ts': "export * from './all.js';",
    'app/middleware/admin/only-staff.ts': `${head} export default (req: Request, res: Response, next: Next) => next();`,
    'app/middleware/all.ts': `${head}
      export class APIKeyMiddleware { handle() {} }
      export abstract class SharedMiddleware { handle() {} }
      export class Settings {}
      export const timing: Middleware = (req, res, next) => next();
      export function closedMiddleware() { return 'Closed'; }
      export const roleMiddleware = (role: string) => (req: Request, res: Response, next: Next) => next();
      export const currentUser = (req: Request) => req.user();
      export const sign = (text: string, key: string) => text + key;
      export const LIMIT = 3;`,
  });
  const { wiring } = await mustCompile(dir);
  assert.deepEqual(wiring.middlewareNames.toSorted(), ['api-key', 'closed', 'only-staff', 'timing']);
});

test("a test's class does not count as an implementer", async () => {
  const fake = "import type { Clock } from '../app/clock.js'; export class FakeClock implements Clock {}";
  const dir = makeApp({
    'app/clock.ts': 'export interface Clock {} export class RealClock implements Clock {}',
    'app/clock.test.ts': fake,
    'test/fakes.ts': fake,
    'routes/api.ts': routeFile(
      "app.get('/', (clock: Clock) => clock);",
      "import type { Clock } from '../app/clock.js';",
    ),
  });
  assert.deepEqual(factoriesOf(await mustCompile(dir)), ['RealClock']);
});

test('a key that a package may register is left to the boot', async () => {
  const routes = routeFile(
    "app.get('/', (version: Service<'kit.version'>) => ({ version }));",
    "import type { Service } from 'helix-framework';",
  );
  const files = { ...PACKAGE, 'routes/api.ts': routes };
  assert.deepEqual(
    (await compile(makeApp(files))).diagnostics.map(({ code }) => code),
    ['HX3015'],
  );

  const installs = provider('install(this.app);', "import { install } from 'kit';");
  const app = await bootApp(makeApp({ ...files, 'app/providers/app-provider.ts': installs }));
  assert.deepEqual((await app.inject('/')).json(), { version: 3 });
  await app.close();
});

test('with computed registrations, a missing key or binder fails the boot and says who needs it', async () => {
  const handlers = { "'mail'": "(mail: Service<'mail'>) => mail", owner: '(owner: { id: number }) => owner' };
  for (const [missing, handler] of Object.entries(handlers)) {
    const dir = makeApp({
      'app/providers/app-provider.ts': provider(
        'this.app.instance(String(process.pid), 1).bind(String(process.pid), Number);',
      ),
      'routes/api.ts': routeFile(
        `app.get('/{owner}', ${handler});`,
        "import type { Service } from 'helix-framework';",
      ),
    });
    await mustCompile(dir);
    const { createApp } = await import(pathToFileURL(bundlePath(dir)));
    await assert.rejects(
      createApp,
      ({ message }) => message.includes('GET /{owner}') && message.replace('{owner}', '').includes(missing),
    );
  }
});

test.run();
