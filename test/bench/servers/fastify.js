// Fastify, with schemas for input and output. With the argument `async`, its hooks and handlers are async.
import Fastify from 'fastify';
import { address, TOKEN, users } from './data.js';

const [string, number, boolean] = ['string', 'number', 'boolean'].map((type) => ({ type }));
const object = (properties) => ({ type: 'object', properties });
const input = (properties) => ({
  ...object(properties),
  required: Object.keys(properties),
  additionalProperties: false,
});
const newUser = {
  name: { ...string, minLength: 2, maxLength: 50 },
  email: { ...string, format: 'email' },
  age: { type: 'integer', minimum: 13, maximum: 130 },
  tags: { type: 'array', items: string, maxItems: 10 },
};
const user = object({
  id: number,
  name: string,
  email: string,
  active: boolean,
  score: number,
  role: string,
});
const schemas = {
  hello: { response: { 200: object({ hello: string }) } },
  show: { params: input({ id: number }), response: { 200: object({ id: number, viewer: string }) } },
  store: { body: input(newUser), response: { 201: object({ id: number, ...newUser }) } },
  index: { response: { 200: { type: 'array', items: user } } },
};

function withCallbacks(app) {
  const onRequest = [
    (request, reply, done) => {
      reply.header('X-Api-Version', '1');
      done();
    },
    (request, reply, done) => {
      if (request.headers.authorization !== TOKEN) return void reply.code(401).send();
      request.user = 'ann';
      done();
    },
    (request, reply, done) => {
      reply.header('Cache-Control', 'no-store');
      done();
    },
  ];
  app.get('/hello', { schema: schemas.hello }, (request, reply) => {
    reply.send({ hello: 'world' });
  });
  app.get('/users/:id', { schema: schemas.show, onRequest }, (request, reply) => {
    reply.send({ id: request.params.id, viewer: request.user });
  });
  app.post('/users', { schema: schemas.store }, ({ body }, reply) => {
    reply.code(201).send({ id: 1, name: body.name, email: body.email, age: body.age, tags: body.tags });
  });
  app.get('/users', { schema: schemas.index }, (request, reply) => {
    reply.send(users);
  });
}

function withPromises(app) {
  const onRequest = [
    async (request, reply) => {
      reply.header('X-Api-Version', '1');
    },
    async (request, reply) => {
      if (request.headers.authorization !== TOKEN) return reply.code(401).send();
      request.user = 'ann';
    },
    async (request, reply) => {
      reply.header('Cache-Control', 'no-store');
    },
  ];
  app.get('/hello', { schema: schemas.hello }, async () => ({ hello: 'world' }));
  app.get('/users/:id', { schema: schemas.show, onRequest }, async (request) => ({
    id: request.params.id,
    viewer: request.user,
  }));
  app.post('/users', { schema: schemas.store }, async ({ body }, reply) => {
    reply.code(201);
    return { id: 1, name: body.name, email: body.email, age: body.age, tags: body.tags };
  });
  app.get('/users', { schema: schemas.index }, async () => users);
}

const app = Fastify().decorateRequest('user', '');
(process.argv[2] === 'async' ? withPromises : withCallbacks)(app);
await app.listen(address);
