import type * as Pino from 'pino';
import type PinoPretty from 'pino-pretty';
import type { Config } from '../config/config.js';
import { isFields } from '../http/input/dot-path.js';
import { lazyLibrary } from '../lazy-library.js';
import { SetupError } from '../setup-error.js';
import { redact, redactText } from './redact.js';

const loadPino = lazyLibrary<typeof Pino>('pino');
const loadPretty = lazyLibrary<typeof PinoPretty>('pino-pretty');

const LEVELS = ['trace', 'debug', 'info', 'warn', 'error', 'fatal', 'silent'];

/** A message with details, in either order. An error may stand for the details. */
export type LogArguments = [message: string, context?: unknown] | [context: object, message?: string];

function fields(context: unknown): object {
  if (context instanceof Error) return { err: context };
  if (context === undefined) return {};
  return isFields(context) ? context : { context };
}

/**
 * Writes JSON lines, or readable ones in a terminal, with secrets hidden.
 *
 * @example
 * req.make('logger').info('Order placed', { orderId });
 */
export class Logger {
  readonly #open: () => Pino.Logger;
  readonly #bindings: () => object;

  /** @internal */
  constructor(open: () => Pino.Logger, bindings: () => object) {
    this.#open = open;
    this.#bindings = bindings;
  }

  /** Logs the finest detail. */
  trace(...args: LogArguments): void {
    this.#write('trace', args);
  }

  /** Logs what helps while developing. */
  debug(...args: LogArguments): void {
    this.#write('debug', args);
  }

  /** Logs a normal event. */
  info(...args: LogArguments): void {
    this.#write('info', args);
  }

  /** Logs something that may need attention. */
  warn(...args: LogArguments): void {
    this.#write('warn', args);
  }

  /** Logs a failure. */
  error(...args: LogArguments): void {
    this.#write('error', args);
  }

  /** Logs a failure that the process can't go on from. */
  fatal(...args: LogArguments): void {
    this.#write('fatal', args);
  }

  /** A logger that adds these fields to every line. */
  child(bindings: object): Logger {
    return this.withLazy(() => bindings);
  }

  /** @internal Like `child`, for fields that cost something to find and may never be logged. */
  withLazy(bindings: () => object): Logger {
    return new Logger(this.#open, () => ({ ...this.#bindings(), ...bindings() }));
  }

  #write(level: Pino.Level, [first, second]: LogArguments): void {
    const pino = this.#open();
    if (!pino.isLevelEnabled(level)) return;
    const [message, context] =
      typeof first === 'string' ? [first, second] : [second as string | undefined, first];
    const line = redact({ ...this.#bindings(), ...fields(context) }) as object;
    if (message === undefined) pino[level](line);
    else pino[level](line, '%s', redactText(message));
  }
}

/** The logger that `config/logging.ts` describes. pino is loaded for the first line. */
export function createLogger(config: Config): Logger {
  const verbose = config.get('app.debug') === true;
  const level = String(
    config.get('logging.level') ?? (process.env.LOG_LEVEL || (verbose ? 'debug' : 'info')),
  );
  if (!LEVELS.includes(level)) {
    throw new SetupError(`The log level "${level}" is not one of ${LEVELS.join(', ')}.`);
  }
  const pretty =
    config.get('logging.pretty') ?? (process.stdout.isTTY && process.env.NODE_ENV !== 'production');
  let pino: Pino.Logger | undefined;
  const open = (): Pino.Logger =>
    (pino ??= loadPino().pino(
      // `redact` has spelled errors out already.
      { level, serializers: { err: (error: unknown) => error } },
      pretty ? loadPretty()({ sync: true, ignore: 'pid,hostname' }) : loadPino().destination({ sync: true }),
    ));
  return new Logger(open, () => ({}));
}
