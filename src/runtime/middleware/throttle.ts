import type { RateLimiterAbstract, RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { HttpError } from '../http/http-error.js';
import { lazyLibrary } from '../lazy-library.js';
import type { BuiltIn } from '../pipeline/layers.js';
import { SetupError } from '../setup-error.js';
import { clientKey } from './client-key.js';

const loadMemoryLimiter = lazyLibrary<typeof RateLimiterMemory>(
  'rate-limiter-flexible/lib/RateLimiterMemory.js',
);

/** The memory store expires counts with timers, which can't wait longer than this. */
const MAX_MINUTES = 34_560;

interface Limit {
  readonly points: number;
  /** In seconds. */
  readonly duration: number;
  readonly keyPrefix: string;
}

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

/** The limiter rejects with its result when the limit is passed, and with an error when its store fails. */
function consume(limiter: RateLimiterAbstract, key: string): Promise<RateLimiterRes> {
  return limiter.consume(key).catch((result: RateLimiterRes | Error) => {
    if (result instanceof Error) throw result;
    return result;
  });
}

/** Makes one application's `throttle` middleware. Each place that uses it counts apart, unless they share a name. */
export function throttles(): BuiltIn {
  const limiters = new Map<string, RateLimiterAbstract>();
  return (params, place) => {
    const options = parse(params, place);
    return async (req, _res, next) => {
      const limiter = limiters.get(options.keyPrefix) ?? new (loadMemoryLimiter())(options);
      limiters.set(options.keyPrefix, limiter);
      const { consumedPoints, remainingPoints, msBeforeNext } = await consume(limiter, clientKey(req));
      const limit = String(options.points);
      if (consumedPoints <= options.points) {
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
}
