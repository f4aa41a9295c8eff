import type { Config } from '../config/config.js';
import type { Container } from '../container/container.js';
import type { HttpHost } from '../http/exchange.js';
import type { Request } from '../http/request.js';
import { resolveHttpSettings, type HttpSettings } from '../http/settings.js';
import type { Key } from '../keys.js';
import type { Logger } from '../logging/logger.js';
import type { RouteRegistry } from '../router/route-registry.js';
import { messageOf } from '../setup-error.js';
import type { Tracing } from '../tracing/tracing.js';

/** The application, as requests and responses see it. */
export class AppHost implements HttpHost {
  settings: HttpSettings;

  constructor(
    readonly root: string,
    private readonly config: Config,
    private readonly container: Container,
    private readonly routes: RouteRegistry,
    private readonly tracing: Tracing,
  ) {
    this.settings = resolveHttpSettings(config.get('http'));
  }

  get key(): string | undefined {
    const key = this.config.get('app.key');
    return typeof key === 'string' && key !== '' ? key : process.env.APP_KEY;
  }

  get debug(): boolean {
    return this.config.get('app.debug') === true;
  }

  /** Takes up what providers have changed in the config. */
  reloadSettings(): void {
    this.settings = resolveHttpSettings(this.config.get('http'));
  }

  resolve(key: Key, req: Request): unknown {
    return this.container.resolve(key, req);
  }

  url(name: string, params?: Readonly<Record<string, unknown>>): string {
    return this.routes.index().url(name, params);
  }

  /** The query is left out, since it often holds a token. */
  report(error: unknown, req?: Request): void {
    try {
      const logger = this.container.resolve('logger', req) as Pick<Logger, 'error'>;
      const { method, url } = req?.exchange.incoming ?? {};
      logger.error({ err: error, method, path: url?.split('?')[0] }, messageOf(error));
      if (req) this.tracing.record(error, req);
    } catch (failure) {
      console.error(error, '\nThe logger failed too:', failure);
    }
  }
}
