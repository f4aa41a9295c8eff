import { roomFor } from './byte-sink.js';
import { estimateSize, JsonSizes, reachesThreshold } from './estimate.js';
import { JsonBuffer, type JsonLayout } from './json-buffer.js';
import {
  changeSettings,
  checkCount,
  DEFAULT_SETTINGS,
  MAX_BYTES,
  type JsonPoolSettings,
} from './pool-settings.js';
import { pool } from './pool.js';
import { judgeHealth, readStatistics, type JsonPoolHealth, type JsonPoolStatistics } from './statistics.js';
import { stringify } from './stringify.js';

/**
 * The memory in which the process encodes JSON. Responses use it by themselves.
 *
 * @example
 * JsonBufferPool.configure({ max_pool_size: 200 });
 * app.get('/metrics/json', () => JsonBufferPool.getStatistics());
 */
export abstract class JsonBufferPool extends JsonSizes {
  /** The JSON of a value, by way of a pooled buffer. It throws where `JSON.stringify` does. */
  static encodeWithPool(value: unknown, { pretty }: JsonLayout = {}): string {
    const json = stringify(value, pretty ? 2 : undefined);
    const buffer = new JsonBuffer(Math.max(roomFor(json), JsonBufferPool.getOptimalCapacity(value)));
    try {
      return buffer.append(json).finalize();
    } finally {
      buffer.giveBack();
    }
  }

  /** Borrows an empty buffer. Its capacity is rounded up to a power of two. */
  static getBuffer(capacity?: number): JsonBuffer {
    return new JsonBuffer(capacity);
  }

  /** Gives a buffer back. Returning it again, or using it afterwards, throws. */
  static returnBuffer(buffer: JsonBuffer): void {
    if (!(buffer instanceof JsonBuffer)) throw new TypeError('returnBuffer() takes what getBuffer() gave.');
    buffer.giveBack();
  }

  /** The smallest category that a value is estimated to fit, or else room for twice the estimate. */
  static getOptimalCapacity(value: unknown): number {
    const estimate = estimateSize(value);
    const fitting = Object.values(pool.settings.size_categories).filter((capacity) => capacity >= estimate);
    return fitting.length > 0
      ? Math.min(...fitting)
      : Math.max(estimate * 2, JsonSizes.MIN_LARGE_BUFFER_SIZE);
  }

  /** Whether a value reaches one of the `POOLING_` thresholds. */
  static shouldUsePooling(value: unknown): boolean {
    return reachesThreshold(value);
  }

  /** Changes some settings. If one is unknown or wrong, this throws and changes none. */
  static configure(settings: Partial<JsonPoolSettings>): void {
    pool.configure(changeSettings(pool.settings, settings));
  }

  /** A copy of the settings in force. */
  static getConfiguration(): JsonPoolSettings {
    return structuredClone(pool.settings);
  }

  /** Goes back to the default settings. */
  static resetConfiguration(): void {
    pool.configure(DEFAULT_SETTINGS);
  }

  /** Allocates ahead of need, until `count` buffers of each capacity are idle: by default, of each category. */
  static warmUp(
    count = 1,
    capacities: readonly number[] = Object.values(pool.settings.size_categories),
  ): void {
    checkCount('The number of buffers', count, MAX_BYTES);
    for (const capacity of capacities) pool.fill(checkCount('A capacity', capacity, MAX_BYTES), count);
  }

  /** Frees the idle buffers and resets the statistics. Borrowed buffers stay valid. */
  static clearPools(): void {
    pool.shrink(0);
    pool.resetCounts();
  }

  /** A snapshot of the counters. */
  static getStatistics(): JsonPoolStatistics {
    return readStatistics();
  }

  /** Starts the counters again, and keeps the idle buffers. */
  static resetStatistics(): void {
    pool.resetCounts();
  }

  /** Warns of little reuse, of many buffers that were not returned, and of a peak far above the present. */
  static healthCheck(): JsonPoolHealth {
    return judgeHealth(readStatistics());
  }
}
