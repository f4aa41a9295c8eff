import { HttpError } from '../http/http-error.js';
import type { Request } from '../http/request.js';
import type { MiddlewareFunction } from '../pipeline/middleware.js';
import { originMatcher, withDefaults } from './options.js';

/** `csrf` in `config/http.ts`. */
export interface CsrfOptions {
  /** Other origins whose pages may send changes, such as `https://admin.example.com`. */
  readonly trustedOrigins?: readonly string[];
}

const SAFE_METHODS = ['GET', 'HEAD', 'OPTIONS'];

/** A client that sends neither header is no browser, and so carries nobody else's cookies. */
function isCrossOrigin(req: Request, origin: string | undefined): boolean {
  const site = req.header('sec-fetch-site');
  if (site !== undefined) return site !== 'same-origin' && site !== 'none';
  if (origin === undefined) return false;
  // Only the host is compared: behind a proxy that is not trusted, the scheme is not known.
  return !URL.canParse(origin) || new URL(origin).host !== new URL(req.url()).host;
}

/** Refuses changes that a browser says come from another origin. `origins` are trusted besides the settings'. */
export function csrf(settings: unknown, origins: readonly string[]): MiddlewareFunction {
  const { trustedOrigins } = withDefaults<Required<CsrfOptions>>('http.csrf', settings, {
    trustedOrigins: [],
  });
  const trusted = originMatcher('http.csrf.trustedOrigins', [...trustedOrigins, ...origins]);
  return (req, _res, next) => {
    const origin = req.header('origin');
    if (SAFE_METHODS.includes(req.method()) || !isCrossOrigin(req, origin) || trusted(origin ?? ''))
      return next();
    throw new HttpError(
      403,
      'The request came from another origin, which http.csrf.trustedOrigins does not list.',
    );
  };
}
