/** What `JsonBufferPool.configure` takes. */
export interface JsonPoolSettings {
  /** When false, no memory is kept, and responses are encoded by `JSON.stringify` alone. */
  readonly enabled: boolean;
  /** How many idle buffers of each capacity are kept: 1 to 1,000. */
  readonly max_pool_size: number;
  /** How many bytes all idle buffers may hold together. */
  readonly max_pool_bytes: number;
  /** The capacity of a buffer for which none is asked: 1 to 1,048,576. */
  readonly default_capacity: number;
  /** The capacities that `getOptimalCapacity` chooses from, by name. */
  readonly size_categories: Readonly<Record<string, number>>;
}

const MAX_POOL_SIZE = 1000;
const MAX_CONFIGURED_CAPACITY = 2 ** 20;
/** The most that can be asked for at once. */
export const MAX_BYTES = 2 ** 30;

export const DEFAULT_SETTINGS: JsonPoolSettings = {
  enabled: true,
  max_pool_size: 50,
  max_pool_bytes: 32 * 2 ** 20,
  default_capacity: 4096,
  size_categories: { small: 1024, medium: 4096, large: 16384, xlarge: 65536 },
};

/** Passes a whole number from 1 to `max`. A wrong type is a `TypeError`, and a wrong size a `RangeError`. */
export function checkCount(name: string, value: unknown, max: number): number {
  if (typeof value !== 'number' || !Number.isInteger(value)) throw wrongType(name, 'an integer', value);
  if (value >= 1 && value <= max) return value;
  throw new RangeError(`${name} must be from 1 to ${max}, not ${value}.`);
}

/** The settings after some changes. Categories are added to those that there are. */
export function changeSettings(current: JsonPoolSettings, changes: unknown): JsonPoolSettings {
  const given = entriesOf('The configuration of the JSON pool', changes);
  const checked = given.map(([key, value]) => [key, checkSetting(current, key, value)] as const);
  return { ...current, ...Object.fromEntries(checked) };
}

function checkSetting(current: JsonPoolSettings, key: string, value: unknown): unknown {
  switch (key) {
    case 'enabled':
      if (typeof value !== 'boolean') throw wrongType(key, 'true or false', value);
      return value;
    case 'max_pool_size':
      return checkCount(key, value, MAX_POOL_SIZE);
    case 'max_pool_bytes':
      return checkCount(key, value, MAX_BYTES);
    case 'default_capacity':
      return checkCount(key, value, MAX_CONFIGURED_CAPACITY);
    case 'size_categories':
      return { ...current.size_categories, ...Object.fromEntries(entriesOf(key, value).map(checkCategory)) };
    default:
      throw new TypeError(
        `The JSON pool has no setting "${key}". It has ${Object.keys(DEFAULT_SETTINGS).join(', ')}.`,
      );
  }
}

function checkCategory([name, capacity]: [string, unknown]): [string, number] {
  return [name, checkCount(`size_categories.${name}`, capacity, MAX_CONFIGURED_CAPACITY)];
}

function entriesOf(name: string, value: unknown): [string, unknown][] {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw wrongType(name, 'an object', value);
  return Object.entries(value).filter(([, member]) => member !== undefined);
}

function wrongType(name: string, wanted: string, value: unknown): TypeError {
  const kind = Array.isArray(value) ? 'an array' : `of type ${typeof value}`;
  const found = typeof value === 'number' || value === null ? String(value) : kind;
  return new TypeError(`${name} must be ${wanted}, not ${found}.`);
}
