import type { Next, Request, Response } from 'helix-framework';
import { TOKEN } from '../users.js';

export class VersionMiddleware {
  async handle(req: Request, res: Response, next: Next) {
    res.header('X-Api-Version', '1');
    return next();
  }
}

export class AuthMiddleware {
  async handle(req: Request, res: Response, next: Next) {
    if (req.header('Authorization') !== TOKEN) return res.unauthorized();
    return next(req.withAttribute('user', 'ann'));
  }
}

export class NoStoreMiddleware {
  async handle(req: Request, res: Response, next: Next) {
    const response = await next();
    return response.header('Cache-Control', 'no-store');
  }
}
