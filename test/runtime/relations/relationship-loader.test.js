import assert from 'node:assert/strict';
import { Application, RelationshipLoader, toMany, toOne } from 'helix-framework';
import Database from 'libsql';
import { test } from 'uvu';

const db = new Database(':memory:');
db.exec(`
  create table countries (code text, name text);
  create table contacts (id integer, customerId text, country text);
  insert into countries values ('pt', 'Portugal'), ('fr', 'France');
  insert into contacts values (1, '1', 'fr'), (2, '2', 'pt'), (3, '1', 'xx');`);

let queries = [];
const select = (table, column) => async (keys) => {
  queries.push(`${table} ${keys}`);
  return db
    .prepare(`select * from ${table} where ${column} in (${keys.map(() => '?')})`)
    .all(keys.map(String));
};

class ContactRelations {
  country() {
    return toOne({ localKey: 'country', foreignKey: 'code', load: select('countries', 'code') });
  }
}

class CustomerRelations extends ContactRelations {
  contacts = toMany({
    localKey: 'id',
    foreignKey: 'customerId',
    load: select('contacts', 'customerId'),
    relations: ContactRelations,
  });
}

const customers = Object.freeze(
  [
    { id: 1, country: 'pt' },
    { id: 2, country: 'pt' },
    { id: 3, country: null },
  ].map(Object.freeze),
);
const load = (...args) => ((queries = []), new RelationshipLoader().load(...args, CustomerRelations));

test('each relation is loaded once for all the records, nested ones too', async () => {
  const loaded = await load(customers, ['country', 'contacts', 'contacts.country']);
  assert.deepEqual(queries, ['countries pt', 'contacts 1,2,3', 'countries fr,pt,xx']);
  assert.deepEqual(
    loaded.map(({ country, contacts }) => [
      country && country.name,
      contacts.map((contact) => contact.country?.name),
    ]),
    [
      ['Portugal', ['France', undefined]],
      ['Portugal', ['Portugal']],
      [null, []],
    ],
  );
});

test('one record gives one, of its own class, and no record needs no query', async () => {
  class Customer {
    country = 'fr';
  }
  const loaded = await load(new Customer(), ['country']);
  assert.deepEqual([loaded instanceof Customer, loaded.country.name], [true, 'France']);
  assert.deepEqual([await load([], ['contacts.country']), queries], [[], []]);
  assert.equal(await load(undefined, ['country']), undefined);
});

test('an unknown relation is named', async () => {
  for (const path of ['orders', 'constructor', '__proto__', 'contacts.orders']) {
    await assert.rejects(
      load(customers, [path]),
      new RegExp(`defines no relation "${path.split('.').at(-1)}"`),
    );
  }
  await assert.rejects(load(customers, ['country.capital']), /"capital" can't be loaded/);
});

test('an injected loader takes the class of relations from the container', async () => {
  class Injected extends ContactRelations {
    constructor(app) {
      assert.ok(app instanceof Application);
      super();
    }
  }
  const loader = new Application().singleton(Injected).make(RelationshipLoader);
  assert.equal((await loader.load(customers[0], ['country'], Injected)).country.name, 'Portugal');
  await assert.rejects(
    new RelationshipLoader().load(customers, ['country'], Injected),
    /Injected takes parameters/,
  );
});

test('a loader that a singleton holds never keeps the request that first asked for it', async () => {
  class Personal extends ContactRelations {}
  const app = new Application().scoped(Personal).instance('logger', { error() {} });
  app.singleton('loader', (app) => app.make(RelationshipLoader));
  app.get('/class', (req) => req.make('loader').load(customers[0], ['country'], Personal));
  app.get('/instance', (req) => req.make('loader').load(customers[0], ['country'], req.make(Personal)));
  assert.deepEqual([(await app.inject('/class')).status, (await app.inject('/instance')).status], [500, 200]);
  await app.close();
});

test.run();
