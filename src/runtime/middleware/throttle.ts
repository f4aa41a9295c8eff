import type { Config } from '../config/config.js';
import { HttpError } from '../http/http-error.js';
import type { Logger } from '../logging/logger.js';
import type { BuiltIn } from '../pipeline/layers.js';
import { SetupError } from '../setup-error.js';
import { clientKey } from './client-key.js';
import { withDefaults } from './options.js';
import { localCounter, type Counter, type Limit } from './throttle-counters.js';
import { RedisCounters } from './throttle-redis.js';

/** `throttle` in `config/http.ts`. */
export interface ThrottleOptions {
  /** The address of the Redis to count in. The default is `REDIS_URL`; empty text turns Redis off. */
  readonly redis?: string;
  /** Keeps apart the counts of apps that share a Redis. The default is `helix`. */
  readonly prefix?: string;
}

/** The memory store expires counts with timers, which can't wait longer than this. */
const MAX_MINUTES = 34_560;

function parse([max = '60', minutes = '1', bucket, ...extra]: readonly string[], place: string): Limit {
  const valid =
    /^\d+$/.test(max) && Number(minutes) > 0 && Number(minutes) <= MAX_MINUTES && extra.length === 0;
  if (!valid) {
    throw new SetupError(
      `The throttle of ${place} must read throttle:<requests>,<minutes>[,<name>], with at most ${MAX_MINUTES} minutes.`,
    );
  }
  return {
    points: Number(max),
    duration: Number(minutes) * 60,
    keyPrefix: `throttle:${max},${minutes}:${bucket ?? place}`,
  };
}

/** One application's `throttle` middleware. Each place that uses it counts apart, unless they share a name. */
export class Throttles {
  readonly #counters = new Map<string, Counter>();
  #redis: RedisCounters | undefined;

  constructor(
    private readonly root: string,
    private readonly config: Config,
    private readonly logger: () => Logger,
  ) {}

  readonly create: BuiltIn = (params, place) => {
    const rule = parse(params, place);
    const count = this.#counters.get(rule.keyPrefix) ?? this.#counterFor(rule);
    this.#counters.set(rule.keyPrefix, count);
    const limit = String(rule.points);
    return async (req, _res, next) => {
      const { consumedPoints, remainingPoints, msBeforeNext } = await count(clientKey(req));
      if (consumedPoints <= rule.points) {
        return (await next())
          .header('X-RateLimit-Limit', limit)
          .header('X-RateLimit-Remaining', String(remainingPoints));
      }
      const seconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
      throw new HttpError(429, `Too many requests. Try again in ${seconds} s.`, {
        headers: { 'Retry-After': String(seconds), 'X-RateLimit-Limit': limit, 'X-RateLimit-Remaining': '0' },
      });
    };
  };

  close(): void {
    this.#redis?.close();
  }

  #counterFor(rule: Limit): Counter {
    const defaults = { redis: process.env.REDIS_URL ?? '', prefix: 'helix' };
    const { redis, prefix } = withDefaults('http.throttle', this.config.get('http.throttle'), defaults);
    let local: Counter | undefined;
    const countHere: Counter = (client) => (local ??= localCounter(rule))(client);
    if (redis === '') return countHere;
    this.#redis ??= new RedisCounters(redis, this.root, this.logger);
    return this.#redis.counter({ ...rule, keyPrefix: `${prefix}:${rule.keyPrefix}` }, countHere);
  }
}
