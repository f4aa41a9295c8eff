import { pool } from './pool.js';

/** What the pool has done since its statistics were last reset. */
export interface JsonPoolStatistics {
  /** The percentage of operations that needed no new buffer. */
  readonly reuse_rate: number;
  /** How often a buffer was borrowed. */
  readonly total_operations: number;
  /** How many buffers are borrowed now. */
  readonly current_usage: number;
  /** The most that were borrowed at once. */
  readonly peak_usage: number;
  /** The number of idle buffers, by capacity. */
  readonly pool_sizes: Record<string, number>;
  /** The bytes that the idle buffers hold. */
  readonly pooled_bytes: number;
  readonly detailed_stats: {
    /** Operations that needed a new buffer. */
    readonly allocations: number;
    /** Buffers that were returned. */
    readonly deallocations: number;
    /** Operations that got an idle buffer. */
    readonly reuses: number;
  };
}

/** A verdict on the pool, with a sentence for each thing that is wrong. */
export interface JsonPoolHealth {
  readonly status: 'healthy' | 'warning';
  readonly issues: string[];
}

const HEALTHY = { minReuseRate: 50, afterOperations: 1000, maxUsage: 1000, maxBurst: 500 };

export function readStatistics(): JsonPoolStatistics {
  const { allocations, reuses, returns } = pool;
  const operations = allocations + reuses;
  const sizes = pool.idle.map((blocks, order) => [2 ** order, blocks.length] as const);
  return {
    reuse_rate: operations === 0 ? 0 : Math.round((reuses / operations) * 10_000) / 100,
    total_operations: operations,
    current_usage: pool.lent,
    peak_usage: pool.peak,
    pool_sizes: Object.fromEntries(sizes.filter(([, count]) => count > 0)),
    pooled_bytes: pool.idleBytes,
    detailed_stats: { allocations, deallocations: returns, reuses },
  };
}

export function judgeHealth(statistics: JsonPoolStatistics): JsonPoolHealth {
  const { reuse_rate, total_operations, current_usage, peak_usage } = statistics;
  const burst = peak_usage - current_usage;
  const issues = [
    reuse_rate < HEALTHY.minReuseRate &&
      total_operations > HEALTHY.afterOperations &&
      `Low reuse rate: only ${reuse_rate}% of operations found an idle buffer.`,
    current_usage > HEALTHY.maxUsage && `High memory usage: ${current_usage} buffers have not been returned.`,
    burst > HEALTHY.maxBurst && `Pool growth: the peak was ${burst} buffers above the present usage.`,
  ].filter((issue) => issue !== false);
  return { status: issues.length > 0 ? 'warning' : 'healthy', issues };
}
