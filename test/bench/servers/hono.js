// Hono on its Node adapter, with its Zod validator.
import { serve } from '@hono/node-server';
import { zValidator } from '@hono/zod-validator';
import { Hono } from 'hono';
import { z } from 'zod';
import { address, TOKEN, users } from './data.js';
import { newUser } from './new-user.js';

async function version(c, next) {
  c.header('X-Api-Version', '1');
  await next();
}

async function auth(c, next) {
  if (c.req.header('Authorization') !== TOKEN) return c.body(null, 401);
  c.set('user', 'ann');
  await next();
}

async function noStore(c, next) {
  c.header('Cache-Control', 'no-store');
  await next();
}

const app = new Hono();
app.get('/hello', (c) => c.json({ hello: 'world' }));
app.get('/users/:id', version, auth, noStore, zValidator('param', z.object({ id: z.coerce.number() })), (c) =>
  c.json({ id: c.req.valid('param').id, viewer: c.get('user') }),
);
app.post('/users', zValidator('json', newUser), (c) => {
  const { name, email, age, tags } = c.req.valid('json');
  return c.json({ id: 1, name, email, age, tags }, 201);
});
app.get('/users', (c) => c.json(users));
serve({ fetch: app.fetch, port: address.port, hostname: address.host });
