// Checked beside Conduit's generated client.
import { createClient, type ArticleView } from './client.js';

const api = createClient();
const params = { article: 'slug' };

export async function rightCalls(): Promise<ArticleView | string[] | undefined> {
  await api.call('tags.index');
  await api.call('articles.index', { query: { limit: 5 }, signal: AbortSignal.timeout(100) });
  const reply = await api.call('articles.update', { params, body: { article: { title: 'New' } } });
  if (reply.status === 422) return reply.data.errors['title'];
  return reply.ok ? reply.data.article : reply.data.errors['article'];
}

export async function wrongCalls(): Promise<unknown[]> {
  // @ts-expect-error: there is no such route
  await api.call('articles.shwo', { params });
  // @ts-expect-error: the parameter is missing
  await api.call('articles.show');
  // @ts-expect-error: the parameter has another name
  await api.call('articles.show', { params: { slug: 'slug' } });
  // @ts-expect-error: the body is missing
  await api.call('articles.store', {});
  // @ts-expect-error: a field is missing
  await api.call('users.login', { body: { user: { email: 'a@example.com' } } });
  // @ts-expect-error: a limit is a number
  await api.call('articles.index', { query: { limit: '5' } });
  // @ts-expect-error: there is no such filter
  await api.call('articles.index', { query: { writer: 'ann' } });
  // @ts-expect-error: the route takes no query
  await api.call('tags.index', { query: { limit: 5 } });
  // @ts-expect-error: the route takes no body
  await api.call('favorites.store', { params, body: {} });

  const reply = await api.call('articles.show', { params });
  return [
    // @ts-expect-error: it may be an error
    reply.data.article,
    // @ts-expect-error: the route never answers 201
    reply.status === 201,
    // @ts-expect-error: Conduit's errors are not problems
    !reply.ok && reply.data.title,
  ];
}
