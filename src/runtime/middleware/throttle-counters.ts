import type { RateLimiterAbstract, RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import type * as Limiters from 'rate-limiter-flexible';
import { lazyLibrary } from '../lazy-library.js';
import { isWorker } from '../server/worker.js';

const memoryLimiter = lazyLibrary<typeof RateLimiterMemory>('rate-limiter-flexible/lib/RateLimiterMemory.js');
const clusterLimiters = lazyLibrary<typeof Limiters>('rate-limiter-flexible/lib/RateLimiterCluster.js');

/** One throttle's rule, as the library takes it. */
export interface Limit {
  readonly points: number;
  /** In seconds. */
  readonly duration: number;
  readonly keyPrefix: string;
}

/** Counts one request of a client. */
export type Counter = (client: string) => Promise<RateLimiterRes>;

/** A limiter rejects with its result when the limit is passed, and with an error when its store fails. */
export function counterOf(limiter: Pick<RateLimiterAbstract, 'consume'>): Counter {
  return (client) =>
    limiter.consume(client).catch((result: RateLimiterRes | Error) => {
      if (result instanceof Error) throw result;
      return result;
    });
}

/** Counts in the memory of this process or, for a worker, of its primary. */
export function localCounter(limit: Limit): Counter {
  return counterOf(
    isWorker ? new (clusterLimiters().RateLimiterCluster)(limit) : new (memoryLimiter())(limit),
  );
}

/** Makes this process, a primary, keep the counts of its workers. */
export function countForWorkers(): void {
  new (clusterLimiters().RateLimiterClusterMaster)();
}
