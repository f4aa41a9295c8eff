import { readPath, withPath, type Fields } from '../http/input/dot-path.js';

/**
 * The default exports of `config/*.ts`, by file name.
 *
 * @example
 * app.make('config').get('mail.from.address', 'noreply@example.com');
 */
export class Config {
  #values: Fields;

  constructor(values: object = {}) {
    this.#values = { ...values };
  }

  /** The value at a dot path, or `fallback` if there is none. */
  get<T = unknown>(key: string): T | undefined;
  get<T>(key: string, fallback: T): NoInfer<T>;
  get(key: string, fallback?: unknown): unknown {
    return readPath(this.#values, key, fallback);
  }

  /** Whether there is a value at a dot path. */
  has(key: string): boolean {
    return this.get(key) !== undefined;
  }

  /** Sets the value at a dot path, for this application only: the config file's own object stays as it is. */
  set(key: string, value: unknown): this {
    this.#values = withPath(this.#values, key, value);
    return this;
  }

  /** Every value. */
  all(): Record<string, unknown> {
    return this.#values;
  }
}
