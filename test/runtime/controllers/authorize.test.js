import assert from 'node:assert/strict';
import { BaseController, Controller } from 'helix-framework';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

class Post {
  owner = 'u1';
}
class Draft extends Post {}

class PostPolicy {
  async update(user, post, extra) {
    return user === post.owner && extra === 'extra';
  }
  truthy() {
    return 1;
  }
}

class Guarded extends Controller {
  async act(req) {
    await this.authorize(req.query('ability', 'update'), new Draft(), 'extra');
    return 'done';
  }
}

const withUser = (req, _res, next) => next(req.withAttribute('user', req.query('user')));

const statuses = (controller, urls, bind = () => {}) =>
  withApp(
    (app) => {
      bind(app);
      app.use(withUser).get('/', [controller, 'act']);
    },
    ({ send }) => Promise.all(urls.map(async (url) => (await send('GET', url)).status)),
  );

test('the policy comes from the field, or from the map in any of its forms', async () => {
  const fields = [
    { policy: PostPolicy, policies: [[Post, class Other {}]] },
    { policy: new PostPolicy() },
    { policies: new Map([[Post, PostPolicy]]) },
    { policies: [[Guarded, PostPolicy]] },
    { policies: { Post: PostPolicy } },
  ];
  for (const { policy, policies } of fields) {
    const controller = class extends Guarded {
      policy = policy;
      policies = policies;
    };
    assert.deepEqual(await statuses(controller, ['/?user=u1', '/?user=u2', '/']), [200, 403, 403]);
  }
});

test('anything but true is denied, as is a missing ability or policy', async () => {
  class WithPolicy extends Guarded {
    policy = PostPolicy;
  }
  const urls = ['truthy', 'missing', 'constructor', 'isPrototypeOf'].map(
    (name) => `/?user=u1&ability=${name}`,
  );
  assert.deepEqual(await statuses(WithPolicy, urls), [403, 403, 403, 403]);
  assert.deepEqual(await statuses(Guarded, ['/?user=u1']), [403]);
});

test("a controller bound as a singleton fails, and never keeps one request's user", async () => {
  class Kept extends Guarded {
    policy = PostPolicy;
  }
  assert.deepEqual(
    await statuses(Kept, ['/?user=u1', '/?user=u2'], (app) => app.singleton(Kept)),
    [500, 500],
  );
});

test('BaseController has the application, the user, modules and database', async () => {
  class Legacy extends BaseController {
    show() {
      return [this.application.has('modules'), this.user, this.modules, this.database];
    }
  }
  await withApp(
    (app) => app.instance('modules', 'm').instance('database', 'd').use(withUser).get('/', [Legacy, 'show']),
    async ({ send }) => assert.deepEqual((await send('GET', '/?user=u1')).json, [true, 'u1', 'm', 'd']),
  );
});

test.run();
