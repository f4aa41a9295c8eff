import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import { copyFixture, scratch, serve } from '../support/apps.js';
import { importClient, operationsOf, outputOf, replyChecker, typeErrors } from '../support/openapi.js';

const dir = copyFixture('conduit', { packages: ['kysely', 'libsql', 'swagger-ui-dist'] });
const [text, server] = await Promise.all([
  outputOf(dir, 'client'),
  serve(dir, [], { DATABASE_PATH: path.join(scratch(), 'conduit.db') }),
]);
const { createClient } = await importClient(text);
const document = (await server.send('GET', '/docs/openapi.json')).json;
const check = replyChecker(document);
const succeeded = new Set();

/** A caller that holds each reply to the expected status, and to the document. */
function callerWith(token) {
  const headers = { Authorization: token && `Token ${token}` };
  const api = createClient({ baseUrl: `http://127.0.0.1:${server.port}`, headers });
  return async (status, name, input) => {
    const reply = await api.call(name, input);
    assert.equal(reply.status, status, `${name}: ${JSON.stringify(reply.data)}`);
    check(name, { ...reply, type: reply.headers.get('content-type') });
    if (reply.ok) succeeded.add(name);
    return reply.data;
  };
}

const guest = callerWith();
const account = (username) => ({
  user: { username, email: `${username}@example.com`, password: 'correct horse' },
});
const register = async (username) =>
  callerWith((await guest(201, 'users.store', { body: account(username) })).user.token);
const article = { title: 'Crème brûlée', description: 'd', body: 'b', tagList: ['a & b'] };

test.after(() => server.kill());

test('the client drives every route, and each reply fits the document', async () => {
  const [writer, reader] = [await register('writer'), await register('reader')];
  await guest(200, 'users.login', { body: account('reader') });
  await writer(200, 'user.update', { body: { user: { bio: null, username: 'wri ter/1' } } });
  const profile = { params: { profile: (await writer(200, 'user.show')).user.username } };
  const params = { article: (await writer(201, 'articles.store', { body: { article } })).article.slug };

  assert.equal((await reader(200, 'profiles.follow', profile)).profile.following, true);
  assert.equal((await guest(200, 'profiles.show', profile)).profile.username, 'wri ter/1');
  assert.equal((await reader(200, 'articles.feed', { query: { limit: 1 } })).articlesCount, 1);
  assert.equal((await guest(200, 'articles.index', { query: { tag: 'a & b' } })).articlesCount, 1);
  assert.deepEqual(await guest(200, 'tags.index'), { tags: ['a & b'] });
  assert.equal((await reader(200, 'favorites.store', { params })).article.favoritesCount, 1);
  await reader(200, 'favorites.destroy', { params });
  await reader(200, 'profiles.unfollow', profile);
  const { comment } = await reader(201, 'comments.store', { params, body: { comment: { body: 'Hi' } } });
  assert.deepEqual((await guest(200, 'comments.index', { params })).comments, [comment]);
  await reader(204, 'comments.destroy', { params: { ...params, comment: comment.id } });
  await writer(200, 'articles.update', { params, body: { article: { body: 'new' } } });
  assert.equal((await guest(200, 'articles.show', { params })).article.body, 'new');
  await writer(204, 'articles.destroy', { params });

  assert.deepEqual(
    [...succeeded].sort(),
    operationsOf(document)
      .map(({ operationId }) => operationId)
      .sort(),
  );
});

test("errors come in the app's own format, as the document says", async () => {
  const [owner, other] = [await register('owner'), await register('other')];
  const params = { article: (await owner(201, 'articles.store', { body: { article } })).article.slug };
  assert.deepEqual(await guest(401, 'user.show'), { errors: { token: ['is missing'] } });
  await callerWith('forged')(401, 'articles.index');
  await guest(401, 'users.login', { body: account('nobody') });
  await other(403, 'articles.destroy', { params });
  await guest(404, 'articles.show', { params: { article: 'none' } });
  await guest(409, 'users.store', { body: account('owner') });
  await guest(422, 'articles.index', { query: { limit: 0 } });
});

test('right calls pass the type checker, and wrong ones fail it', () => {
  const calls = fs.readFileSync(path.join(import.meta.dirname, 'calls.ts'), 'utf8');
  assert.equal(typeErrors('dom', { 'client.ts': text, 'calls.ts': calls }), '');
});

test.run();
