import { Controller, type Body, type Request, type Response } from 'helix-framework';
import { users, type NewUser } from '../users.js';

export class UserController extends Controller {
  hello() {
    return { hello: 'world' };
  }

  show(id: number, req: Request) {
    return { id, viewer: req.user<string>() };
  }

  store(input: Body<NewUser>, res: Response) {
    return res.created({ id: 1, name: input.name, email: input.email, age: input.age, tags: input.tags });
  }

  index() {
    return users;
  }
}
