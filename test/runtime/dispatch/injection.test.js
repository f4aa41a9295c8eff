import assert from 'node:assert/strict';
import { test } from 'uvu';
import { copyFixture, serve } from '../../support/apps.js';

const server = await serve(copyFixture('injection'));
test.after(() => server.kill());

const as = (name) => ({ 'x-user': name });
const get = async (url) => (await server.send('GET', url)).json;
const statusOf = async (method, url, options) => (await server.send(method, url, options)).status;

const ANSWERS = {
  'an untyped closure gets the request, the response and the parameters': [
    '/plain/hi',
    { method: 'GET', word: 'hi' },
  ],
  'typed parameters may follow the untyped ones': ['/mixed/3', { text: '3', count: 3 }],
  'a number is converted': ['/number/-1.5', { value: -1.5 }],
  'a bigint is converted': ['/bigint/9007199254740992', { value: '9007199254740993' }],
  'a boolean is converted': ['/boolean/0', { value: false }],
  'a union takes its literal': ['/union/latest', { value: 'latest' }],
  'a union takes its number': ['/union/4', { value: 4 }],
  'a name with a dash or an underscore is asked for in camel case': [
    '/members/m/7',
    { memberId: 'm', loanId: 7, method: 'GET' },
  ],
  'a function that is referred to is read where it is declared': ['/square/3', { area: 9 }],
  "a wrapper's closure has the parameters that its type keeps": ['/enveloped/3', { data: { area: 9 } }],
  'enums are converted by value': ['/search/place/0/audio', { format: 'audio', floor: 0 }],
  'an arrow-function property handles a route': ['/search/isbn/97', { isbn: '97', motto: 'Read on' }],
  'an overloaded method gets its parameter': ['/search/year/1815', { year: 1815 }],
  'an overloaded method does without its parameter': ['/search/year', { year: 'any' }],
  'a query may be destructured, and a rest parameter stays empty': [
    '/search?text=a&page=2',
    { text: 'a', page: 2, rest: [] },
  ],
  'a method keeps its default on a route without the parameter': [
    '/pages',
    { path: '/pages', params: {}, number: 1 },
  ],
  'the same method gets the parameter on a route with it': [
    '/pages/5',
    { path: '/pages/5', params: { number: '5' }, number: 5 },
  ],
  "a generic base controller converts by its subclass's number": ['/authors/7', { id: 7 }],
  "a generic base controller converts by its subclass's string": ['/genres/7', { id: '7' }],
  'a generic interface resolves by its type argument': ['/authors', [{ name: 'Austen' }]],
  'an anonymous default export is a controller': ['/genres', [{ label: 'Satire' }]],
  'findForRoute finds a model': ['/books/2', { id: 2, title: 'Ulysses', owner: 'bob' }],
  'bind finds a model, beside another': ['/shelves/top/1', { shelf: { label: 'TOP' }, title: 'Emma' }],
  'an absent model is null where the type says so': [
    '/shelves/top',
    { shelf: { label: 'TOP' }, title: null },
  ],
  "Helix's services are injected by type": [
    '/standard',
    { name: 'Reading room', hooks: true, logger: 'function' },
  ],
  'keys, aliases and factories are injected': ['/bound', { aliased: true, url: 'file:archive' }],
};

for (const [behaviour, [url, expected]] of Object.entries(ANSWERS)) {
  test(behaviour, async () => assert.deepEqual(await get(url), expected));
}

test('text that does not convert is a 400 that names the parameter', async () => {
  const details = {
    '/number/0x10': '"value" must be a number',
    '/int/1.5': '"value" must be an integer',
    '/boolean/yes': '"value" must be true or false',
    '/union/first': '"value" must be latest or an integer',
    '/members/m/x': '"loan_id" must be a number',
    '/search/place/0/film': '"format" must be one of audio, paper',
  };
  for (const [url, detail] of Object.entries(details)) {
    const reply = await server.send('GET', url);
    assert.deepEqual([reply.status, reply.json.detail], [400, `The route parameter ${detail}.`]);
  }
});

test('a model that is not found is a 404', async () => {
  assert.equal(await statusOf('GET', '/books/9'), 404);
  assert.equal(await statusOf('GET', '/shelves/attic/1'), 404);
});

test("a body is checked through the app's alias, and by a generic base's type argument", async () => {
  assert.deepEqual((await server.send('POST', '/notes', { json: { text: 'a', more: 1 } })).json, {
    text: 'a',
  });
  assert.equal(await statusOf('POST', '/notes', { json: { text: 1 } }), 422);
  assert.equal(await statusOf('POST', '/authors', { json: { name: 'Eliot' } }), 200);
  assert.equal(await statusOf('POST', '/genres', { json: { name: 'Eliot' } }), 422);
});

test('route parameters and models come before authorisation, and that before validation', async () => {
  assert.equal(await statusOf('POST', '/books/9/loans/x', { json: {} }), 400);
  assert.equal(await statusOf('POST', '/books/9/loans/7', { json: {} }), 404);
  assert.equal(await statusOf('POST', '/books/1/loans/7', { json: {} }), 403);
  assert.equal(await statusOf('POST', '/books/1/loans/7', { json: {}, headers: as('ada') }), 422);
});

test('an action and a listener get their constructors wired', async () => {
  const reply = await server.send('POST', '/books/1/loans/7', { json: { to: 'bob' }, headers: as('ada') });
  assert.deepEqual(reply.json, { days: 7, on: '2030-01-02', mail: 'Reading room wrote to bob' });
  assert.deepEqual(await get('/books'), ['Emma']);
});

test('controllers of one name each ask the policy in the mirrored folder', async () => {
  const remove = (url, name) =>
    statusOf('DELETE', url, { headers: { ...as(name), 'x-api-key': 'open-sesame' } });
  assert.deepEqual([await remove('/books/1', 'ada'), await remove('/books/1', 'root')], [204, 403]);
  assert.deepEqual(
    [await remove('/admin/books/1', 'ada'), await remove('/admin/books/1', 'root')],
    [403, 204],
  );
});

test('the policy of the policy field is wired', async () => {
  assert.equal(await statusOf('GET', '/visits/2030-01-02'), 200);
  assert.equal(await statusOf('GET', '/visits/2030-01-03'), 403);
});

test('middleware is known by its name and has its constructor wired', async () => {
  assert.equal(await statusOf('DELETE', '/admin/books/1', { headers: as('root') }), 401);
});

test('each service lives as long as its binding, or what it needs, allows', async () => {
  const [first, second] = [await get('/lifetimes'), await get('/lifetimes')];
  assert.equal(first.catalogue, second.catalogue);
  assert.equal(first.baskets[0], first.baskets[1]);
  assert.notEqual(first.baskets[0], second.baskets[0]);
  assert.notEqual(first.desk, second.desk);
  assert.notEqual(first.tickets[0], first.tickets[1]);
});

test("concurrent requests never see one another's user, scoped service or facade", async () => {
  const ask = async (_, index) => {
    const [title, user] = [`title-${index}`, `user-${index}`];
    const reply = await server.send('GET', `/baskets/${title}/${20 + ((index * 37) % 100)}`, {
      headers: as(user),
    });
    assert.deepEqual(reply.json, { titles: [title], visitor: user, user });
    assert.equal(reply.headers['x-title'], title);
  };
  await Promise.all(Array.from({ length: 300 }, ask));
});

test.run();
