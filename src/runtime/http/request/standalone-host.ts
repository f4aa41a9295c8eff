import type { HttpHost } from '../exchange.js';
import { resolveHttpSettings, type HttpConfig } from '../settings.js';

/** Stands in for the application, for a request that came through some other server. */
export function standaloneHost(config: HttpConfig | undefined): HttpHost {
  const unavailable = (): never => {
    throw new Error('A captured request belongs to no application, so it has no services and no routes.');
  };
  return {
    root: process.cwd(),
    settings: resolveHttpSettings(config),
    key: process.env.APP_KEY,
    debug: false,
    resolve: unavailable,
    url: unavailable,
    report: (error) => process.emitWarning(error instanceof Error ? error : String(error)),
  };
}
