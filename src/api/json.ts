export { JsonBuffer, type JsonLayout } from '../runtime/json/json-buffer.js';
export { JsonBufferPool } from '../runtime/json/json-buffer-pool.js';
export type { JsonPoolSettings } from '../runtime/json/pool-settings.js';
export type { JsonPoolHealth, JsonPoolStatistics } from '../runtime/json/statistics.js';
