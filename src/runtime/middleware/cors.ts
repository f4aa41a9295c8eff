import { andThen } from '../awaitable.js';
import type { Request } from '../http/request.js';
import type { Response } from '../http/response.js';
import type { MiddlewareFunction } from '../pipeline/middleware.js';
import { SetupError } from '../setup-error.js';
import { originMatcher, withDefaults } from './options.js';

/** `cors` in `config/http.ts`. */
export interface CorsOptions {
  /** Such as `https://example.com` or `https://*.example.com`. The default, `['*']`, is any origin. */
  readonly origins?: readonly string[];
  /** The default, `['*']`, allows the method that a preflight asks for. */
  readonly methods?: readonly string[];
  /** The default, `['*']`, allows the headers that a preflight asks for. */
  readonly headers?: readonly string[];
  /** Response headers that the page may read. */
  readonly exposedHeaders?: readonly string[];
  /** Whether the page may send cookies. It needs a list of origins. */
  readonly credentials?: boolean;
  /** How many seconds a browser may keep the answer to a preflight. */
  readonly maxAge?: number;
}

const DEFAULTS: Required<CorsOptions> = {
  origins: ['*'],
  methods: ['*'],
  headers: ['*'],
  exposedHeaders: [],
  credentials: false,
  maxAge: 600,
};

const instances = new WeakSet<MiddlewareFunction>();

/** Whether a middleware is `cors`, which must see the preflights of the routes that it covers. */
export function answersPreflight(middleware: MiddlewareFunction): boolean {
  return instances.has(middleware);
}

/** The method that a preflight asks about; nothing for any other request. */
export function requestedMethod(req: Request): string | undefined {
  const preflight = req.method() === 'OPTIONS' && req.hasHeader('origin');
  return preflight ? req.header('access-control-request-method') : undefined;
}

/** `origins` are the middleware's parameters, which replace those of the settings. */
export function cors(settings: unknown, origins: readonly string[]): MiddlewareFunction {
  const options = withDefaults('http.cors', settings, DEFAULTS);
  const allowed = origins.length > 0 ? origins : options.origins;
  const open = allowed.includes('*');
  if (open && options.credentials) {
    throw new SetupError(
      'http.cors.credentials needs a list of origins: with "*", any site could act as your users.',
    );
  }
  const accepts = open ? () => true : originMatcher('http.cors.origins', allowed);

  const allow = (req: Request, res: Response): boolean => {
    const origin = req.header('origin');
    if (!open) res.vary('Origin');
    if (!open && (origin === undefined || !accepts(origin))) return false;
    res.header('Access-Control-Allow-Origin', open ? '*' : origin!);
    if (options.credentials) res.header('Access-Control-Allow-Credentials', 'true');
    return true;
  };

  const preflight = (req: Request, res: Response, method: string): Response => {
    res.vary('Access-Control-Request-Method', 'Access-Control-Request-Headers');
    if (!allow(req, res)) return res.noContent();
    const listed = (list: readonly string[], asked = ''): string =>
      list.includes('*') ? asked : list.join(', ');
    const headers = listed(options.headers, req.header('access-control-request-headers'));
    if (headers) res.header('Access-Control-Allow-Headers', headers);
    res.header('Access-Control-Allow-Methods', listed(options.methods, method));
    return res.header('Access-Control-Max-Age', String(options.maxAge)).noContent();
  };

  const middleware: MiddlewareFunction = (req, res, next) => {
    const method = requestedMethod(req);
    if (method !== undefined) return preflight(req, res, method);
    return andThen(next(), (made) => {
      if (allow(req, made) && options.exposedHeaders.length > 0) {
        made.header('Access-Control-Expose-Headers', options.exposedHeaders.join(', '));
      }
      return made;
    });
  };
  instances.add(middleware);
  return middleware;
}
