import type { Router } from 'helix-framework';
import { UserController } from '../app/controllers/user-controller.js';

export default function (app: Router) {
  app.get('/hello', [UserController, 'hello']);
  app.get('/users/{id}', [UserController, 'show']).middleware(['version', 'auth', 'no-store']);
  app.post('/users', [UserController, 'store']);
  app.get('/users', [UserController, 'index']);
}
