import type { Next, Request, Response } from 'helix-framework';
import { TOKEN } from '../users.js';

export class VersionMiddleware {
  handle(req: Request, res: Response, next: Next) {
    res.header('X-Api-Version', '1');
    return next();
  }
}

export class AuthMiddleware {
  handle(req: Request, res: Response, next: Next) {
    if (req.header('Authorization') !== TOKEN) return res.unauthorized();
    req.setAttribute('user', 'ann');
    return next();
  }
}

export class NoStoreMiddleware {
  handle(req: Request, res: Response, next: Next) {
    res.header('Cache-Control', 'no-store');
    return next();
  }
}
