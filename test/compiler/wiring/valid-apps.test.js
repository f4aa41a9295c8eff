import assert from 'node:assert/strict';
import { test } from 'uvu';
import { makeApp } from '../../support/apps.js';
import { bootApp, compile, routeFile } from '../../support/compiler.js';

const ROLE = {
  'app/middleware/role.ts': `
    import type { Next, Request, Response } from 'helix-framework';
    export class RoleMiddleware {
      constructor(private readonly role: string) {}
      handle(_: Request, res: Response, next: Next) { res.header('X-Role', this.role); return next(); }
    }`,
};
const IMPORT_ROLE = "import { RoleMiddleware } from '../app/middleware/role.js';";

const provider = (body, head) => `
  import { ServiceProvider, type Application } from 'helix-framework';
  ${head}
  export class AppProvider extends ServiceProvider { register() { ${body} } }`;

test('what the app builds itself need not be injectable', async () => {
  const app = await bootApp(
    makeApp({
      ...ROLE,
      'app/posts.ts': `
        import { Controller, type Config } from 'helix-framework';
        export abstract class Mailer { abstract host: string }
        export class Smtp extends Mailer { constructor(readonly host: string) { super(); } }
        export class Feed { constructor(readonly config: Config) {} }
        export class PostPolicy { constructor(private readonly isOpen: boolean) {} view() { return this.isOpen; } }
        export class PostController extends Controller {
          policy = new PostPolicy(true);
          async index(mailer: Mailer, feed: Feed) { await this.authorize('view'); return [mailer.host, typeof feed.config.get]; }
        }`,
      'app/providers/app.ts': provider(
        `this.app.singleton(Mailer, Smtp).singleton(Smtp, () => new Smtp('mail'));
        this.app.singleton('feed', Feed).alias(Feed, 'feed');`,
        "import { Feed, Mailer, Smtp } from '../posts.js';",
      ),
      'routes/web.ts': routeFile(
        "app.get('/', [PostController, 'index']).middleware(new RoleMiddleware('admin'));",
        `${IMPORT_ROLE} import { PostController } from '../app/posts.js';`,
      ),
    }),
  );
  const reply = await app.inject('/');
  assert.deepEqual([reply.json(), reply.headers['x-role']], [['mail', 'function'], 'admin']);
  await app.close();
});

test('such middleware is refused where the container would have to build it', async () => {
  const body = `app.use(new RoleMiddleware('admin'));
    app.get('/name', () => 1).middleware('role');
    app.get('/class', () => 1).middleware(RoleMiddleware);`;
  const { diagnostics } = await compile(makeApp({ ...ROLE, 'routes/web.ts': routeFile(body, IMPORT_ROLE) }));
  const messages = diagnostics.map(({ message }) => message).join('\n');
  assert.equal(diagnostics.length, 2, messages);
  assert.match(messages, /parameter 'role' of type string/);
  assert.match(messages, /middleware.*'role'/);
});

test("a view of a service asks for that service, and a CommonJS package's class is imported by its name", async () => {
  const dir = makeApp({
    'node_modules/kit/index.js': 'class Pool {} exports.default = Pool; exports.Pool = Pool;',
    'node_modules/kit/index.d.ts':
      'declare class Pool<T> { use: (item: T) => T; } export { Pool as default, Pool };',
    'app/clock.ts': `export interface Clock { now(): number; zone: string }
      export class Fixed implements Clock { zone = 'UTC'; now() { return 5; } }`,
    'app/providers/app.ts': provider(
      'this.app.singleton(Pool, () => new Pool<string>());',
      "import { Pool } from 'kit';",
    ),
    'routes/web.ts': routeFile(
      `app.get('/', (clock: Pick<Clock, 'now'>, fixed: Readonly<Fixed>, pool: Pool<string>) =>
        [clock.now(), clock === fixed, pool.constructor.name]);`,
      "import type { Pool } from 'kit'; import type { Clock, Fixed } from '../app/clock.js';",
    ),
  });
  const app = await bootApp(dir);
  assert.deepEqual((await app.inject('/')).json(), [5, true, 'Pool']);
  await app.close();
});

for (const call of ['new Kit(host)', 'new Kit({ host })', 'new Kit({ host: this.app })']) {
  test(`a package may bind keys when it is handed the app by ${call}`, async () => {
    const app = await bootApp(
      makeApp({
        'node_modules/kit/index.js':
          "exports.Kit = class { constructor(to) { (to.host ?? to).instance('kit', 3); } };",
        'node_modules/kit/index.d.ts': 'export class Kit { constructor(to: object); }',
        'app/providers/app.ts': provider(
          `const host: Application = this.app; ${call};`,
          "import { Kit } from 'kit';",
        ),
        'routes/web.ts': routeFile(
          "app.get('/', (kit: Service<'kit'>) => [kit]);",
          "import type { Service } from 'helix-framework';",
        ),
      }),
    );
    assert.deepEqual((await app.inject('/')).json(), [3]);
    await app.close();
  });
}

test.run();
