import type * as IoRedis from 'ioredis';
import type { RateLimiterRedis } from 'rate-limiter-flexible';
import { lazyLibrary, optionalLibrary } from '../lazy-library.js';
import type { Logger } from '../logging/logger.js';
import { endsBy } from '../server/deadline.js';
import { messageOf, SetupError } from '../setup-error.js';
import { counterOf, type Counter, type Limit } from './throttle-counters.js';

const ioredis = optionalLibrary<typeof IoRedis>('ioredis');
const redisLimiter = lazyLibrary<typeof RateLimiterRedis>('rate-limiter-flexible/lib/RateLimiterRedis.js');

/** The longest that a request waits for Redis. */
const PATIENCE = 500;

/** A command is never queued or repeated. A silent connection is dropped, so that later requests need not wait. */
const OPTIONS = {
  enableOfflineQueue: false,
  autoResendUnfulfilledCommands: false,
  maxRetriesPerRequest: 0,
  commandTimeout: PATIENCE,
  socketTimeout: PATIENCE,
  connectTimeout: 2000,
  disconnectTimeout: 0,
  retryStrategy: (attempt: number): number => Math.min(attempt * 100, 1000),
  // After a failover the old primary refuses writes, and only a new connection finds its successor.
  reconnectOnError: ({ message }: Error): boolean => message.startsWith('READONLY'),
} satisfies IoRedis.RedisOptions;

/** Counts that several machines share. It connects at once, and again whenever the connection is lost. */
export class RedisCounters {
  readonly #client: IoRedis.Redis;
  readonly #firstAttempt: Promise<unknown>;
  #failing = false;

  constructor(
    url: string,
    root: string,
    private readonly logger: () => Pick<Logger, 'info' | 'warn'>,
  ) {
    if (!/^(rediss?:\/\/|\/)/.test(url) || !URL.canParse(url, 'redis://socket')) {
      throw new SetupError(
        'REDIS_URL (http.throttle.redis) must read redis://host:port, or be the path of a socket.',
      );
    }
    const library = ioredis(root);
    if (!library) {
      throw new SetupError(
        'throttle is set to count in Redis (REDIS_URL), but ioredis is not installed. ' +
          'Run "npm install ioredis", or set http.throttle.redis to \'\' to count without Redis.',
      );
    }
    const client = (this.#client = new library.Redis(url, OPTIONS));
    client.on('error', (error) => this.#failed(error));
    const settled = new Promise((resolve) => client.once('ready', resolve).once('error', resolve));
    this.#firstAttempt = endsBy(performance.now() + PATIENCE, settled);
  }

  /** `fallback` counts whatever Redis can't. */
  counter(limit: Limit, fallback: Counter): Counter {
    const count = counterOf(new (redisLimiter())({ ...limit, storeClient: this.#client }));
    return async (client) => {
      await this.#firstAttempt;
      try {
        const result = await count(client);
        if (this.#failing) this.logger().info('throttle counts in Redis again.');
        this.#failing = false;
        return result;
      } catch (error) {
        this.#failed(error);
        return fallback(client);
      }
    };
  }

  close(): void {
    this.#failing = true;
    this.#client.disconnect();
  }

  /** An outage is one line in the log, however many requests it touches. */
  #failed(error: unknown): void {
    if (this.#failing) return;
    this.#failing = true;
    this.logger().warn(
      `throttle can't use Redis, and counts on this machine until it can: ${messageOf(error)}`,
    );
  }
}
