import { Controller, type Body, type Request, type Response } from 'helix-framework';
import { users, type NewUser } from '../users.js';

export class UserController extends Controller {
  async hello() {
    return { hello: 'world' };
  }

  async show(id: number, req: Request) {
    return { id, viewer: req.user<string>() };
  }

  async store(input: Body<NewUser>, res: Response) {
    return res.created({ id: 1, name: input.name, email: input.email, age: input.age, tags: input.tags });
  }

  async index() {
    return users;
  }
}
