import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { copyFixture, scratch, serve } from '../support/apps.js';

const app = copyFixture('conduit', { packages: ['kysely', 'libsql', 'swagger-ui-dist'] });
const env = { DATABASE_PATH: path.join(scratch(), 'new folder', 'conduit.db'), APP_KEY: '' };
const password = 'correct horse';
let server;
let writer;
let reader;

const call = (method, url, token, json) =>
  server.send(method, `/api${url}`, { json, headers: token ? { authorization: `Token ${token}` } : {} });

const register = (username) =>
  call('POST', '/users', undefined, { user: { username, email: `${username}@example.com`, password } });

async function publish(title, tagList) {
  const reply = await call('POST', '/articles', writer, {
    article: { title, description: 'd', body: 'b', tagList },
  });
  assert.equal(reply.status, 201);
  return `/articles/${encodeURIComponent(reply.json.article.slug)}`;
}

test.before(async () => {
  server = await serve(app, [], env);
  [writer, reader] = (await Promise.all(['writer', 'reader'].map(register))).map(
    ({ json }) => json.user.token,
  );
});
test.after(() => server.kill());

test('of two registrations that race for a name, one wins', async () => {
  const replies = await Promise.all([register('twin'), register('TWIN')]);
  assert.deepEqual(replies.map(({ status }) => status).sort(), [201, 409]);
});

test('errors come in the RealWorld format', async () => {
  const url = await publish('Mine');
  const cases = [
    [422, { title: ["can't be blank"] }, call('PUT', url, writer, { article: { title: '' } })],
    [403, { article: ['forbidden'] }, call('DELETE', url, reader)],
    [404, { comment: ['not found'] }, call('DELETE', `${url}/comments/first`, writer)],
    [401, { token: ['is missing'] }, call('GET', '/user')],
    [401, { token: ['is invalid'] }, call('GET', '/articles', `${writer}x`)],
    [
      401,
      { credentials: ['invalid'] },
      call('POST', '/users/login', undefined, { user: { email: 'no@example.com', password } }),
    ],
  ];
  for (const [status, errors, pending] of cases) {
    const reply = await pending;
    assert.deepEqual([reply.status, reply.json], [status, { errors }]);
  }
});

test('concurrent viewers each see their own follows and favorites', async () => {
  const url = await publish('Crème brûlée, 東京', ['b', 'a', 'b']);
  await call('POST', `${url}/favorite`, reader);
  await call('POST', '/profiles/writer/follow', reader);
  const tokens = Array.from({ length: 30 }, (_, i) => [reader, writer, undefined][i % 3]);
  for (const [i, { json }] of (await Promise.all(tokens.map((token) => call('GET', url, token)))).entries()) {
    const { favorited, favoritesCount, author, tagList, slug } = json.article;
    assert.deepEqual([favorited, author.following], [tokens[i] === reader, tokens[i] === reader]);
    assert.deepEqual([favoritesCount, tagList], [1, ['b', 'a']]);
    assert.match(slug, /^creme-brulee-東京-/);
  }
});

test('a comment is reached only through its own article', async () => {
  const [first, second] = [await publish('One'), await publish('Two')];
  const { id } = (await call('POST', `${first}/comments`, reader, { comment: { body: 'Hi' } })).json.comment;
  assert.equal((await call('DELETE', `${second}/comments/${id}`, reader)).status, 404);
  assert.equal((await call('DELETE', `${first}/comments/${id}`, reader)).status, 204);
});

test('data and tokens survive a restart, and no password is stored', async () => {
  const url = await publish('Lasting');
  server.child.kill('SIGTERM');
  assert.equal(await server.closed, 0);
  server = await serve(app, [], env);
  assert.equal((await call('GET', url)).json.article.title, 'Lasting');
  assert.equal((await call('GET', '/user', writer)).json.user.username, 'writer');
  const folder = path.dirname(env.DATABASE_PATH);
  const stored = fs
    .readdirSync(folder)
    .map((name) => fs.readFileSync(path.join(folder, name), 'latin1'))
    .join();
  assert.deepEqual([stored.includes('scrypt$'), stored.includes(password)], [true, false]);
});

test.run();
