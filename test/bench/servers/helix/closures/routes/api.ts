import type { Body, MiddlewareFunction, Request, Response, Router } from 'helix-framework';
import { TOKEN, users, type NewUser } from '../app/users.js';

const version: MiddlewareFunction = (req, res, next) => {
  res.header('X-Api-Version', '1');
  return next();
};

const auth: MiddlewareFunction = (req, res, next) => {
  if (req.header('Authorization') !== TOKEN) return res.unauthorized();
  req.setAttribute('user', 'ann');
  return next();
};

const noStore: MiddlewareFunction = (req, res, next) => {
  res.header('Cache-Control', 'no-store');
  return next();
};

export default function (app: Router) {
  app.get('/hello', (req, res) => res.json({ hello: 'world' }));
  app
    .get('/users/{id}', (id: number, req: Request) => ({ id, viewer: req.user<string>() }))
    .middleware([version, auth, noStore]);
  app.post('/users', (input: Body<NewUser>, res: Response) =>
    res.created({ id: 1, name: input.name, email: input.email, age: input.age, tags: input.tags }),
  );
  app.get('/users', (req, res) => res.json(users));
}
