/** The sizes in bytes, and the counts, by which the pool judges a value without encoding it. */
export abstract class JsonSizes {
  static readonly EMPTY_ARRAY_SIZE = 2;
  static readonly SMALL_ARRAY_SIZE = 512;
  static readonly MEDIUM_ARRAY_SIZE = 2048;
  static readonly LARGE_ARRAY_SIZE = 8192;
  static readonly XLARGE_ARRAY_SIZE = 32768;
  static readonly OBJECT_BASE_SIZE = 100;
  static readonly OBJECT_PROPERTY_OVERHEAD = 50;
  static readonly STRING_OVERHEAD = 20;
  static readonly BOOLEAN_OR_NULL_SIZE = 10;
  static readonly NUMERIC_SIZE = 20;
  static readonly DEFAULT_ESTIMATE = 100;
  static readonly SMALL_ARRAY_THRESHOLD = 10;
  static readonly MEDIUM_ARRAY_THRESHOLD = 100;
  static readonly LARGE_ARRAY_THRESHOLD = 1000;
  static readonly POOLING_ARRAY_THRESHOLD = 10;
  static readonly POOLING_OBJECT_THRESHOLD = 5;
  static readonly POOLING_STRING_THRESHOLD = 1024;
  static readonly MIN_LARGE_BUFFER_SIZE = 65536;
}

/** A rough size for the JSON of a value, from its top level alone. */
export function estimateSize(value: unknown): number {
  if (typeof value === 'string') return Buffer.byteLength(value) + JsonSizes.STRING_OVERHEAD;
  if (typeof value === 'number') return JsonSizes.NUMERIC_SIZE;
  if (typeof value === 'boolean' || value === null) return JsonSizes.BOOLEAN_OR_NULL_SIZE;
  if (typeof value !== 'object') return JsonSizes.DEFAULT_ESTIMATE;
  if (Array.isArray(value)) return estimateArray(value.length);
  return JsonSizes.OBJECT_BASE_SIZE + Object.keys(value).length * JsonSizes.OBJECT_PROPERTY_OVERHEAD;
}

function estimateArray(length: number): number {
  if (length === 0) return JsonSizes.EMPTY_ARRAY_SIZE;
  if (length < JsonSizes.SMALL_ARRAY_THRESHOLD) return JsonSizes.SMALL_ARRAY_SIZE;
  if (length < JsonSizes.MEDIUM_ARRAY_THRESHOLD) return JsonSizes.MEDIUM_ARRAY_SIZE;
  return length < JsonSizes.LARGE_ARRAY_THRESHOLD ? JsonSizes.LARGE_ARRAY_SIZE : JsonSizes.XLARGE_ARRAY_SIZE;
}

/** Whether the top level of a value reaches one of the thresholds for pooling. */
export function reachesThreshold(value: unknown): boolean {
  if (typeof value === 'string') return value.length > JsonSizes.POOLING_STRING_THRESHOLD;
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value)) return value.length >= JsonSizes.POOLING_ARRAY_THRESHOLD;
  let count = 0;
  for (const name in value) {
    if (Object.prototype.hasOwnProperty.call(value, name) && ++count === JsonSizes.POOLING_OBJECT_THRESHOLD)
      return true;
  }
  return false;
}
