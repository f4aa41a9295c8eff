import assert from 'node:assert/strict';
import { EventEmitter } from 'node:events';
import { Application, Request, Response } from 'helix-framework';
import { test } from 'uvu';
import { createApplication } from '../../../dist/internal.js';
import { uncompiled } from '../../../dist/runtime/uncompiled.js';
import { withApp } from '../../support/bare-app.js';

class Holder {
  constructor(held) {
    this.held = held;
  }
}

/** An app whose classes are wired as generated factories would wire them. */
function wiredApp(...pairs) {
  const base = uncompiled({});
  const factories = pairs.map(([type, needs]) => ({
    class: type,
    create: (services) => new type(services.make(needs)),
  }));
  return createApplication({ ...base, wiring: { ...base.wiring, factories } });
}

test('each lifetime keeps its instance as long as it says', async () => {
  let count = 0;
  const declare = (app) => {
    app
      .singleton('once', () => ++count)
      .scoped('each', () => ++count)
      .transient('always', () => ++count);
    app.get('/', (req) => ['once', 'once', 'each', 'each', 'always', 'always'].map((key) => req.make(key)));
  };
  await withApp(declare, async ({ send }) => {
    assert.deepEqual((await send('GET', '/')).json, [1, 1, 2, 2, 3, 4]);
    assert.deepEqual((await send('GET', '/')).json, [1, 1, 5, 5, 6, 7]);
  });
});

test('a bound class with no factory is built with the application', () => {
  const app = new Application().singleton('holder', Holder).alias('other', 'holder');
  assert.equal(app.make('holder').held, app);
  assert.equal(app.make('other'), app.make('holder'));
  assert.deepEqual([app.has('holder'), app.has('other'), app.has('missing')], [true, true, false]);
});

test('a falsy instance and a function are values like any other', () => {
  const app = new Application().instance('zero', 0).instance('fn', Math.max);
  assert.equal(app.make('zero'), 0);
  assert.equal(app.make('fn'), Math.max);
});

test('a missing binding and a cycle name the chain', () => {
  const app = new Application();
  app.singleton('a', (app) => app.make('b')).singleton('b', (app) => app.make('missing'));
  assert.throws(() => app.make('a'), /Nothing is bound to 'missing': 'a' -> 'b' -> 'missing'/);
  app.singleton('missing', (app) => app.make('a'));
  assert.throws(() => app.make('a'), /cycle: 'a' -> 'b' -> 'missing' -> 'a'/);
  assert.throws(() => app.make(Holder), /Nothing is bound to Holder/);
  assert.throws(() => app.singleton('x', { not: 'a class' }), /use instance\(\)/);
});

test('app.make refuses a scoped key, even while a request is running', async () => {
  const declare = (app) => app.scoped('cart', () => []).get('/', () => app.make('cart'));
  await withApp(declare, async ({ send, logged }) => {
    assert.equal((await send('GET', '/')).status, 500);
    assert.match(logged[0][1], /'cart' lives for one request/);
  });
});

test('a singleton that reaches the request throws with the chain', async () => {
  const declare = (app) => {
    app.singleton('cache', (app) => app.make('link')).transient('link', (app) => app.make(Request));
    app.get('/', (req) => req.make('cache'));
  };
  await withApp(declare, async ({ send, logged }) => {
    assert.equal((await send('GET', '/')).status, 500);
    assert.match(logged[0][1], /singleton 'cache'.*'cache' -> 'link' -> Request/);
  });
});

test('an unbound class is shared, unless it resolves something scoped', async () => {
  class Shared extends Holder {}
  class Inner extends Holder {}
  class Outer extends Holder {}
  const app = await wiredApp([Shared, 'config'], [Inner, 'who'], [Outer, Inner]);
  app.scoped('who', (_, req) => req.query('who'));
  const shared = new Set();
  app.get('/', (req, res) => {
    shared.add(req.make(Shared));
    return [req.make(Outer).held.held, req.make(Outer) === req.make(Outer), req.make(Response) === res];
  });
  assert.deepEqual((await app.inject('/?who=a')).json(), ['a', true, true]);
  assert.deepEqual((await app.inject('/?who=b')).json(), ['b', true, true]);
  assert.equal(shared.size, 1);
  await app.close();
});

test('a fake reaches what was already built with the real thing, and nothing else is rebuilt', async () => {
  class Mailer {}
  class Signup extends Holder {}
  class Unrelated extends Holder {}
  const app = await wiredApp([Signup, Mailer], [Unrelated, 'config']);
  assert.ok(app.make(Signup).held instanceof Mailer);
  const unrelated = app.make(Unrelated);
  const fake = {};
  app.instance(Mailer, fake);
  assert.equal(app.make(Signup).held, fake);
  assert.equal(app.make(Unrelated), unrelated);
});

test('a key that is bound to a class follows a binding of that class, even a later one', () => {
  class Mailer {}
  class Smtp extends Mailer {}
  const app = new Application()
    .singleton(Mailer, Smtp)
    .singleton('signup', (app) => new Holder(app.make(Mailer)));
  assert.ok(app.make('signup').held instanceof Smtp);
  const fake = {};
  app.instance(Smtp, fake);
  assert.equal(app.make(Mailer), fake);
  assert.equal(app.make('signup').held, fake);
});

test('a class may be an alias of the key that is bound to it', () => {
  const app = new Application().singleton('holder', Holder).alias(Holder, 'holder');
  assert.equal(app.make(Holder), app.make('holder'));
});

test('an unbound class is not built without the arguments of a constructor that it inherits', () => {
  class Inheriting extends Holder {}
  class Supplying extends Holder {
    constructor() {
      super('own');
    }
  }
  class Bus extends EventEmitter {}
  const app = new Application();
  assert.throws(() => app.make(Inheriting), /Nothing is bound to Inheriting/);
  assert.equal(app.make(Supplying).held, 'own');
  assert.ok(app.make(Bus) instanceof EventEmitter);
});

test('asking for the request where there is none names the chain', () => {
  const app = new Application().transient('audit', (app) => app.make(Request));
  assert.throws(() => app.make('audit'), /there is none here: 'audit' -> Request/);
});

test('the standard services are bound', () => {
  const app = new Application({ config: { app: { name: 'shop' } } });
  assert.equal(app.make('config').get('app.name'), 'shop');
  assert.equal(app.make(Application), app);
  for (const key of ['logger', 'event_dispatcher', 'hook_manager', 'extension_manager']) {
    assert.equal(app.make(app.make(key).constructor), app.make(key));
  }
});

test.run();
