import assert from 'node:assert/strict';
import { FormRequest, RelationshipLoader, toOne } from 'helix-framework';
import { Request } from 'helix-framework/facades';
import { resolveFormRequest } from 'helix-framework/internal';
import { test } from 'uvu';
import { withApp } from '../../support/bare-app.js';

class Visitor {
  name = Request.query('name');
}

test('an unbound class that reads a facade while it is built lives for one request', async () => {
  const declare = (app) => app.get('/', (req) => [req.make(Visitor).name]);
  await withApp(declare, async ({ send }) => {
    for (const name of ['a', 'b']) assert.deepEqual((await send('GET', `/?name=${name}`)).json, [name]);
  });
});

test('a singleton or app.make is refused such a class from the first request on', async () => {
  const declare = (app) => {
    app.singleton('greeter', () => new Visitor());
    app.get('/singleton', (req) => req.make('greeter'));
    app.get('/app', () => app.make(Visitor));
  };
  await withApp(declare, async ({ send, logged }) => {
    for (const url of ['/singleton', '/app']) assert.equal((await send('GET', url)).status, 500);
    assert.match(logged[0][1], /singleton 'greeter' would keep what belongs to one request/);
    assert.match(logged[1][1], /Visitor lives for one request/);
  });
});

test('work that a shared service starts does not see the request that happened to build it', async () => {
  class Poller {
    seen = new Promise(setImmediate).then(() => Request.query('name')).catch((error) => error.message);
  }
  const declare = (app) => app.get('/', async (req) => [await req.make(Poller).seen, Request.query('name')]);
  await withApp(declare, async ({ send }) => {
    const [seen, own] = (await send('GET', '/?name=a')).json;
    assert.match(seen, /only while a request is being handled/);
    assert.equal(own, 'a');
  });
});

test('a form request cannot be a singleton', async () => {
  class Form extends FormRequest {}
  const declare = (app) => {
    app
      .singleton(Form)
      .post('/', (req) => resolveFormRequest(req, Form, { check: (value) => value }).validated());
  };
  await withApp(declare, async ({ send, logged }) => {
    assert.equal((await send('POST', '/', { json: {} })).status, 500);
    assert.match(logged[0][1], /singleton Form would keep/);
  });
});

test("a request's relationship loader builds relations that live for that request", async () => {
  class Relations {
    constructor(name) {
      this.owner = toOne({ localKey: 'id', foreignKey: 'id', load: () => [{ id: 1, name }] });
    }
  }
  const declare = (app) => {
    app.scoped(Relations, (_, req) => new Relations(req.query('name')));
    app.get('/', (req) => req.make(RelationshipLoader).load({ id: 1 }, ['owner'], Relations));
  };
  await withApp(declare, async ({ send }) => {
    for (const name of ['a', 'b']) assert.equal((await send('GET', `/?name=${name}`)).json.owner.name, name);
  });
});

test.run();
