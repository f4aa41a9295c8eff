import assert from 'node:assert/strict';
import { Application, route, ServiceProvider } from 'helix-framework';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

const pass = (_req, _res, next) => next();
const ok = () => 'ok';

/** The middleware of each route, by path. */
function middlewareOf(declare) {
  const app = new Application();
  for (const name of ['a', 'b', 'c', 'd']) app.aliasMiddleware(name, pass);
  declare(app);
  return Object.fromEntries(
    app
      .getRouter()
      .getRoutes()
      .map(({ path, middleware }) => [path, middleware]),
  );
}

test('each verb answers its own method, and any answers all', async () => {
  const verbs = ['get', 'post', 'put', 'patch', 'delete', 'options'];
  const declare = (app) => {
    for (const verb of verbs) app[verb]('/one', () => verb);
    app.head('/one', (_, res) => res.header('x-head', 'own'));
    app.any('/all', (req) => req.method());
    app.match(['get', 'PropFind'], '/two', (req) => req.method());
  };
  await withApp(declare, async ({ send }) => {
    for (const verb of verbs) assert.equal((await send(verb, '/one')).text, verb);
    assert.equal((await send('HEAD', '/one')).headers['x-head'], 'own');
    assert.equal((await send('REPORT', '/all')).text, 'REPORT');
    assert.equal((await send('PROPFIND', '/two')).text, 'PROPFIND');
  });
});

test('an unknown method or a bad pattern is refused with its cause', () => {
  assert.throws(() => new Application().match(['FETCH'], '/x', ok), /unknown method "FETCH"/);
  const app = new Application();
  app.get('/x/{id', ok);
  return assert.rejects(app.boot(), { name: 'SetupError', message: /\/x\/\{id/ });
});

test('a known path gives 405 or an automatic OPTIONS, inside the global middleware', async () => {
  const declare = (app) => {
    app.use(async (_req, _res, next) => (await next()).header('x-global', 'ran'));
    app.get('/x', ok);
    app.delete('/x', ok);
  };
  await withApp(declare, async ({ send }) => {
    for (const [method, url, status] of [
      ['POST', '/x', 405],
      ['OPTIONS', '/x', 204],
      ['GET', '/y', 404],
      ['GET', '/%zz', 400],
    ]) {
      const reply = await send(method, url);
      assert.equal(reply.status, status);
      assert.equal(reply.headers['x-global'], 'ran');
      if (url === '/x')
        assert.deepEqual(reply.headers.allow.split(', ').sort(), ['DELETE', 'GET', 'HEAD', 'OPTIONS']);
    }
  });
});

test('the innermost fallback answers only where no path matches', async () => {
  const declare = (app) => {
    app.fallback((_, res) => res.status(404).text('site'));
    app.group('/api', (api) => api.fallback(() => 'api'));
    app.get('/api/known', ok);
  };
  await withApp(declare, async ({ send }) => {
    assert.equal((await send('DELETE', '/nowhere')).text, 'site');
    assert.equal((await send('GET', '/api/nowhere')).text, 'api');
    assert.equal((await send('POST', '/api/known')).status, 405);
  });
});

test('middleware runs from the outer group inwards', () => {
  const routes = middlewareOf((app) => {
    app
      .group('/g', (group) => {
        group.get('/early', ok).middleware('d');
        group.middleware('b');
        group.group('/in', (inner) => inner.get('/x', ok)).middleware(['c']);
      })
      .middleware('a');
    app.get('/outside', ok);
  });
  assert.deepEqual(routes, { '/g/early': ['a', 'b', 'd'], '/g/in/x': ['a', 'b', 'c'], '/outside': [] });
});

test('middleware followed by group covers only that group', () => {
  const routes = middlewareOf((app) => {
    app.get('/before', ok);
    app
      .middleware(['a'])
      .middleware('b')
      .group((group) => group.get('/in', ok));
    app.middleware('c').group('/p', (group) => group.get('/in', ok));
  });
  assert.deepEqual(routes, { '/before': [], '/in': ['a', 'b'], '/p/in': ['c'] });
});

test('a call on an enclosing router belongs to the running group', () => {
  const routes = middlewareOf((app) => {
    app.group('/outer', (outer) => {
      outer
        .group('/inner', () => {
          app.get('/by-app', ok);
          outer.get('/by-outer', ok);
          app.use('b');
        })
        .middleware('a');
    });
  });
  assert.deepEqual(routes, { '/outer/inner/by-app': ['a', 'b'], '/outer/inner/by-outer': ['a', 'b'] });
});

test("one provider's bare middleware does not reach another's routes", async () => {
  const provider = (path, middleware) =>
    class extends ServiceProvider {
      async boot() {
        await Promise.resolve();
        this.app.get(path, ok);
        this.app.middleware(middleware);
      }
    };
  const app = new Application();
  await app.register(provider('/one', 'cors'));
  await app.register(provider('/two', 'csrf'));
  await app.boot();
  assert.deepEqual(
    app
      .getRouter()
      .getRoutes()
      .map(({ middleware }) => middleware),
    [['cors'], ['csrf']],
  );
});

test('an async group callback is refused', () => {
  assert.throws(() => new Application().group('/admin', async () => {}), /group \/admin is async/);
});

test('a resource declares the actions that its controller has, with names', async () => {
  class PhotoController {
    index() {}
    create() {}
    update(_req, _res, params) {
      return params;
    }
  }
  const declare = (app) => {
    app.resource('/photos', PhotoController);
    app
      .group('/v2', (v2) => v2.apiResource('/photos', PhotoController, { param: 'photo' }).name('pics'))
      .name('v2.');
  };
  await withApp(declare, async ({ app, send }) => {
    assert.deepEqual(
      app
        .getRouter()
        .getRoutes()
        .map(({ methods, path, name }) => `${methods} ${path} ${name}`),
      [
        'GET /photos photos.index',
        'GET /photos/create photos.create',
        'PUT,PATCH /photos/{id} photos.update',
        'GET /v2/photos v2.pics.index',
        'PUT,PATCH /v2/photos/{photo} v2.pics.update',
      ],
    );
    assert.deepEqual((await send('PATCH', '/v2/photos/7')).json, { photo: '7' });
    assert.equal(route('v2.pics.update', { photo: 'a b', size: 2 }), '/v2/photos/a%20b?size=2');
    assert.throws(() => route('nope'), /no route named "nope"/);
  });
});

test('find gives the route and its decoded parameters, and sees routes added after the boot', async () => {
  await withApp(
    (app) => app.get('/users/{id}', ok).name('user'),
    async ({ app, send }) => {
      const { route: found, params } = app.getRouter().find('GET', '/users/%C3%A9');
      assert.deepEqual(
        { ...found },
        { methods: ['GET'], path: '/users/{id}', name: 'user', handler: 'closure', middleware: [] },
      );
      assert.deepEqual(params, { id: 'é' });
      assert.equal((await send('GET', '/late')).status, 404);
      app.get('/late', ok);
      assert.equal((await send('GET', '/late')).text, 'ok');
    },
  );
});

test('an unknown middleware or method fails the boot by name', async () => {
  const bootWith = (declare) => {
    const app = new Application();
    declare(app);
    return app.boot();
  };
  await assert.rejects(
    bootWith((app) => app.get('/x', ok).middleware('auht')),
    /"auht", which GET \/x uses/,
  );
  await assert.rejects(
    bootWith((app) => app.get('/x', [class Empty {}, 'show'])),
    /Empty has no method "show"/,
  );
});

test.run();
