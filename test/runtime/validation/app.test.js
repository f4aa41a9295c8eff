import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { copyFixture, serve } from '../../support/apps.js';
import { matchesGolden } from '../../support/compiler.js';

const dir = copyFixture('validation', { packages: ['zod', 'valibot'] });
const server = await serve(dir);
test.after(() => server.kill());

const PNG = Buffer.from(
  'iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg==',
  'base64',
);
const png = (name = 'a.png', padding = 0) => new File([PNG, Buffer.alloc(padding)], name);
const post = (url, json, headers) => server.send('POST', url, { json, headers });
const failsAt = ({ status, json }, ...paths) =>
  assert.deepEqual([status, Object.keys(json.errors ?? {})], [422, paths]);
const answers = ({ status, json }, expected) => assert.deepEqual([status, json], [200, expected]);

async function postForm(url, form) {
  const encoded = new Response(form);
  const headers = { 'content-type': encoded.headers.get('content-type') };
  return server.send('POST', url, { headers, body: Buffer.from(await encoded.arrayBuffer()) });
}

function multipart(...fields) {
  const form = new FormData();
  for (const [name, value] of fields) form.append(name, value);
  return form;
}

const order = {
  email: 'ann@example.com',
  address: { city: 'Oslo' },
  lines: [{ sku: 'a', quantity: 1 }],
  payment: { kind: 'invoice', due: '2030-01-31T00:00:00.000Z' },
};

test('a handler gets its body converted, with defaults and without undeclared keys', async () => {
  const sent = {
    ...order,
    admin: true,
    lines: [{ sku: 'a' }],
    payment: { kind: 'invoice', due: '2030-01-31' },
  };
  answers(await post('/orders', sent), order);
});

test('a bad body answers 422 as a problem that lists every failure', async () => {
  const reply = await post('/orders', {
    address: { zip: '1' },
    lines: [{ sku: 1 }],
    payment: { kind: 'card', token: 'x' },
  });
  assert.match(reply.headers['content-type'], /^application\/problem\+json/);
  assert.deepEqual(reply.json.errors, {
    email: ['The email field is required.'],
    'address.city': ['The address.city field is required.'],
    'address.zip': ['The address.zip field is not in the expected format.'],
    'lines.0.sku': ['The lines.0.sku field must be text.'],
    'payment.token': ['The payment.token field must have the form tok_{text}.'],
  });
});

test('a form is converted to the same data', async () => {
  const fields = 'email=ann@example.com&address[city]=Oslo&lines[0][sku]=a&lines[0][quantity]=1';
  answers(
    await postForm('/orders', new URLSearchParams(`${fields}&payment[kind]=invoice&payment[due]=2030-01-31`)),
    order,
  );
});

test('a missing body is an empty object', async () => {
  answers(await server.send('PATCH', '/orders'), {});
  failsAt(await server.send('POST', '/orders'), 'email', 'address', 'lines', 'payment');
});

test('a body that is not an object is refused as a whole', async () => {
  for (const json of [null, [], 'text', 1]) failsAt(await post('/orders', json), 'body');
});

test('a body that cannot be parsed is never taken for an empty one', async () => {
  const patch = (type, body) => server.send('PATCH', '/orders', { headers: { 'content-type': type }, body });
  assert.equal((await patch('text/plain', '{"note":"a"}')).status, 415);
  assert.equal((await patch('application/json', '{"note":')).status, 400);
});

test('the tags of an alias count at the root of a body', async () => {
  failsAt(await post('/invitations', ['ann@example.com', 'bob']), '1');
});

test('a flood of failures is cut short, and says so', async () => {
  const { json } = await post('/invitations', Array(100_000).fill(0));
  assert.equal(Object.keys(json.errors).length, 100);
  assert.match(json.detail, /stopped after 100/);
});

test('a body as deep as the limit allows is checked', async () => {
  const body = `${'{"reply":'.repeat(999)}{}${'}'.repeat(999)}`;
  answers(await server.send('POST', '/threads', { headers: { 'content-type': 'application/json' }, body }), {
    hasReply: true,
  });
});

test('a query is converted', async () => {
  const expected = { text: '1', page: 1, tags: ['a'], inStock: true, price: { max: 9.5 } };
  answers(
    await server.send('GET', '/products?text=1&tags=a&inStock=on&price[min]=&price[max]=9.5&x=1'),
    expected,
  );
  failsAt(
    await server.send('GET', '/products?text=a&text=b&page=0&inStock=maybe'),
    'text',
    'page',
    'inStock',
  );
});

test('multipart gives text and files, and neither passes for the other', async () => {
  const fields = multipart(['title', 'Lamp'], ['price', '5'], ['photos', png()]);
  answers(await postForm('/listings', fields), { title: 'Lamp', price: 5, photos: ['a.png'] });
  failsAt(
    await postForm('/listings', multipart(['title', png()], ['price', '5'], ['photos', 'a.png'])),
    'title',
    'photos.0',
  );
  failsAt(await post('/listings', { title: 'Lamp', price: 5, photos: [{ name: 'a.png' }] }), 'photos.0');
});

test('a form request gets services, and gives only what its type declares', async () => {
  const account = { name: 'bob', password: 'secret' };
  answers(await post('/accounts', { ...account, password_confirmation: 'secret' }), account);
});

test('failures of the type and of the rules are listed together', async () => {
  const contacts = [
    { email: 'x', label: 'ok' },
    { email: 'a@b.co', label: 'Home' },
    { email: 'a@b.co', label: 1 },
  ];
  assert.deepEqual((await post('/accounts', { name: 'ann', password: 'secret', contacts })).json.errors, {
    'contacts.0.email': ['The contacts.0.email field must be a valid email address.'],
    'contacts.2.label': ['The contacts.2.label field must be text.'],
    name: ['That name is taken.'],
    password: ['The password field does not match its confirmation.'],
    'contacts.1.label': ['The contacts.1.label field is not valid.'],
  });
});

test('authorize sees the user and the model, and comes before validation', async () => {
  const put = (id, user, json) => server.send('PUT', `/reviews/${id}`, { json, headers: { 'x-user': user } });
  answers(await put(1, 'ann', { stars: 5 }), { review: '1', stars: 5 });
  failsAt(await put(1, 'ann', { stars: 6 }), 'stars');
  assert.equal((await put(1, 'bob', { stars: 6 })).status, 403);
  assert.equal((await put(2, 'ann', { stars: 5 })).status, 404);
});

test('a form request reads the query only where there is no body to read', async () => {
  const headers = { 'x-user': 'ann' };
  answers(await server.send('DELETE', '/reviews/1?stars=2', { headers }), { review: '1', stars: 2 });
  failsAt(await server.send('PUT', '/reviews/1?stars=2', { headers }), 'stars');
});

test('is_image goes by the bytes, and refuses SVG', async () => {
  answers(await postForm('/avatar', multipart(['avatar', png('a.txt')])), { size: PNG.length });
  for (const content of ['plain text', '<?xml version="1.0"?><svg xmlns="http://www.w3.org/2000/svg"/>']) {
    const reply = await postForm(
      '/avatar',
      multipart(['avatar', new File([content], 'a.png', { type: 'image/png' })]),
    );
    assert.deepEqual(reply.json.errors, { avatar: ['The avatar field must be an image.'] });
  }
});

test('max_size counts KiB', async () => {
  const upload = (size) => postForm('/avatar', multipart(['avatar', png('a.png', size - PNG.length)]));
  answers(await upload(1024), { size: 1024 });
  assert.deepEqual((await upload(1025)).json.errors, {
    avatar: ['The avatar field must not be larger than 1 KiB.'],
  });
});

test('a rule with * covers a single file as well as a list, even outside the type', async () => {
  const bad = new File(['x'], 'a.php');
  const { json } = await postForm('/avatar', multipart(['avatar', png()], ['extras', bad]));
  assert.equal(json.errors['extras.0'].length, 3);
  failsAt(
    await postForm('/avatar', multipart(['avatar', png()], ['extras', png()], ['extras', bad])),
    'extras.1',
  );
});

test('a schema may transform, coerce and fill in, and still has text converted for it', async () => {
  answers(await server.send('GET', '/filter?tags=a,b,a&since=5'), { tags: ['a', 'b'], limit: 10, since: 5 });
  answers(await server.send('GET', '/filter?tags=a&limit=20'), { tags: ['a'], limit: 20 });
  const reply = await server.send('GET', '/filter?limit=51');
  failsAt(reply, 'tags', 'limit');
  assert.deepEqual(reply.json.errors.tags, ['The tags field is required.']);
});

test('a schema that covers part of the type loses none of the rest', async () => {
  answers(await post('/bookings', { guest: 'ann', room: '1', nights: 2, x: 1 }), {
    guest: 'ANN',
    room: '1',
    nights: 2,
  });
});

test('failures of the type, the rules and the schema are listed together', async () => {
  assert.deepEqual((await post('/bookings', { guest: 'a', room: '13', nights: 8 })).json.errors, {
    guest: ['The guest field must be at least 2 characters long.'],
    room: ['There is no such room.'],
    nights: ['A stay lasts a week at most.'],
  });
});

test('the generated validators equal the golden file', () => {
  const generated = fs.readFileSync(path.join(dir, '.helix/validators.ts'), 'utf8');
  matchesGolden(generated, path.join(import.meta.dirname, 'golden/validators.ts'));
});

test.run();
