// Express with Zod. It sends no ETag and no X-Powered-By, since the others don't.
import express from 'express';
import { address, TOKEN, users } from './data.js';
import { newUser } from './new-user.js';

function version(req, res, next) {
  res.set('X-Api-Version', '1');
  next();
}

function auth(req, res, next) {
  if (req.get('Authorization') !== TOKEN) return res.sendStatus(401);
  res.locals.user = 'ann';
  next();
}

function noStore(req, res, next) {
  res.set('Cache-Control', 'no-store');
  next();
}

const app = express().disable('etag').disable('x-powered-by');
app.get('/hello', (req, res) => res.json({ hello: 'world' }));
app.get('/users/:id', version, auth, noStore, (req, res) => {
  const id = Number(req.params.id);
  if (Number.isNaN(id)) return res.sendStatus(400);
  res.json({ id, viewer: res.locals.user });
});
app.post('/users', express.json(), (req, res) => {
  const { success, data } = newUser.safeParse(req.body);
  if (!success) return res.sendStatus(422);
  res.status(201).json({ id: 1, name: data.name, email: data.email, age: data.age, tags: data.tags });
});
app.get('/users', (req, res) => res.json(users));
app.listen(address.port, address.host);
