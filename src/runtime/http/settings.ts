import type { CorsOptions } from '../middleware/cors.js';
import type { CsrfOptions } from '../middleware/csrf.js';
import type { ThrottleOptions } from '../middleware/throttle.js';
import { SetupError } from '../setup-error.js';
import { isFields } from './input/dot-path.js';
import { compileTrust, type Trust } from './request/proxy.js';

/** A number of bytes, or text such as `'512kb'` or `'10 MiB'`. Units are powers of 1,024. */
type Size = number | string;

/**
 * The default export of `config/http.ts`.
 *
 * @example
 * export default { bodyLimit: '1mb', trustProxy: 'loopback' } satisfies HttpConfig;
 */
export interface HttpConfig {
  /** The largest JSON, form or raw body, after inflating. Default: 4 MiB. */
  readonly bodyLimit?: Size;
  /** The largest multipart body. Default: 100 MiB. */
  readonly multipartLimit?: Size;
  /** The most files in a request. Default: 100. */
  readonly maxFiles?: number;
  /** The most fields in a form or a query. Default: 10,000. */
  readonly maxFields?: number;
  /** The most pairs of brackets in a field's name. Default: 32. */
  readonly maxFormDepth?: number;
  /** The deepest nesting of JSON. Default: 1,000. */
  readonly maxJsonDepth?: number;
  /** Milliseconds for a request's headers to arrive. Default: 60,000. */
  readonly headersTimeout?: number;
  /** Milliseconds for a whole request to arrive. Default: 300,000. */
  readonly requestTimeout?: number;
  /** Milliseconds that an idle connection stays open. Default: 72,000. */
  readonly keepAliveTimeout?: number;
  /** Milliseconds for a shutdown: the running requests, then the providers. Default: 10,000. */
  readonly shutdownTimeout?: number;
  /** Whose `X-Forwarded-*` headers count: addresses and ranges, a number of proxies, or everyone's. */
  readonly trustProxy?: boolean | number | string | readonly string[];
  /** Where uploads wait until they are moved. Default: the system's temporary folder. */
  readonly uploadDirectory?: string;
  /** The options of the `cors` middleware. */
  readonly cors?: CorsOptions;
  /** The options of the `csrf` middleware. */
  readonly csrf?: CsrfOptions;
  /** The options of the `throttle` middleware. */
  readonly throttle?: ThrottleOptions;
}

const SIZES = { bodyLimit: 4 * 1024 ** 2, multipartLimit: 100 * 1024 ** 2 };
const COUNTS = {
  maxFiles: 100,
  maxFields: 10_000,
  maxFormDepth: 32,
  maxJsonDepth: 1_000,
  headersTimeout: 60_000,
  requestTimeout: 300_000,
  keepAliveTimeout: 72_000,
  shutdownTimeout: 10_000,
};
const OTHERS = ['trustProxy', 'uploadDirectory', 'cors', 'csrf', 'throttle'];

/** Node's timers overflow beyond this. */
const LARGEST_COUNT = 2 ** 31 - 1;

/** `config/http.ts`, checked and with its defaults filled in. */
export interface HttpSettings extends Readonly<typeof SIZES & typeof COUNTS> {
  readonly trustProxy: Trust | undefined;
  readonly uploadDirectory: string | undefined;
}

/** Checks the `http` config. A misspelt limit would silently not apply, so unknown keys are refused. */
export function resolveHttpSettings(config: unknown): HttpSettings {
  const given = config ?? {};
  if (!isFields(given)) throw new SetupError('config/http.ts must export an object as its default.');
  refuseUnknown(Object.keys(given));

  const numbers = { ...SIZES, ...COUNTS };
  for (const name of Object.keys(numbers) as (keyof typeof numbers)[]) {
    if (given[name] !== undefined) numbers[name] = (name in SIZES ? toSize : toCount)(name, given[name]);
  }
  // Node refuses to wait longer for the headers than for the whole request.
  if (numbers.requestTimeout > 0) {
    numbers.headersTimeout = Math.min(numbers.headersTimeout, numbers.requestTimeout);
  }
  const { trustProxy, uploadDirectory } = given;
  if (uploadDirectory !== undefined && typeof uploadDirectory !== 'string') {
    throw wrong('uploadDirectory', 'a path', uploadDirectory);
  }
  return { ...numbers, trustProxy: compileTrust(trustProxy), uploadDirectory };
}

function refuseUnknown(names: readonly string[]): void {
  const known = [...Object.keys(SIZES), ...Object.keys(COUNTS), ...OTHERS];
  const unknown = names.find((name) => !known.includes(name));
  if (unknown === undefined) return;
  throw new SetupError(`There is no setting http.${unknown}. The settings are ${known.join(', ')}.`);
}

function toSize(name: string, value: unknown): number {
  if (typeof value === 'number' && Number.isSafeInteger(value) && value >= 0) return value;
  const match = typeof value === 'string' && /^(\d+(?:\.\d+)?) ?(?:([kmg])i?)?b?$/.exec(value.toLowerCase());
  if (!match) throw wrong(name, "a number of bytes or a size such as '10mb'", value);
  const [, amount, unit] = match;
  return Math.floor(Number(amount) * 1024 ** (unit ? 'kmg'.indexOf(unit) + 1 : 0));
}

function toCount(name: string, value: unknown): number {
  const count = typeof value === 'string' && /^\d+$/.test(value) ? Number(value) : value;
  if (typeof count === 'number' && Number.isInteger(count) && count >= 0 && count <= LARGEST_COUNT)
    return count;
  const unit = name.endsWith('Timeout') ? ' of milliseconds' : '';
  throw wrong(name, `a whole number${unit} from 0 to ${LARGEST_COUNT}`, value);
}

function wrong(name: string, expected: string, value: unknown): SetupError {
  const shown = process.getBuiltinModule('node:util').inspect(value);
  return new SetupError(`The setting http.${name} must be ${expected}, not ${shown}.`);
}
