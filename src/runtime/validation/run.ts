import { parseIsoDate } from '../../constraints/dates.js';
import { parseDecimal, toBigInt } from '../../constraints/numerals.js';
import { isFields, type Fields } from '../http/input/dot-path.js';
import { UploadedFile } from '../http/uploads/uploaded-file.js';
import { parseBoolean } from './booleans.js';
import { MAX_FAILURES, type Key } from './failures.js';
import { isPrototypeClean, ownFields } from './fields.js';
import type { Nesting } from './nesting.js';

/**
 * Checks the value under a key, and gives it converted and without undeclared keys. It records what is wrong
 * in `run`, and gives `undefined` for a value of the wrong kind altogether.
 */
export type Check = (value: unknown, key: Key, run: Run) => unknown;

/** A failure on its way out of the checks. Each object or list around the value adds its own key. */
export interface OpenFailure {
  readonly keysOutwards: Key[];
  readonly predicate: string;
}

/**
 * Where input comes from. `text` is a query or a form, whose values may be converted. `json` is straight from
 * the parser, so all its objects are plain. `data` has been through the app's hands and may hold anything.
 */
export type Origin = 'text' | 'json' | 'data';

/** Whether no object of an input inherits anything but what `Object.prototype` has as standard. */
export function isPlainInput(origin: Origin): boolean {
  return origin === 'json' && isPrototypeClean();
}

/** The state of checking one input. Nothing is allocated for paths or failures until something fails. */
export class Run {
  failureCount = 0;
  /** @internal */
  failures: OpenFailure[] | undefined = undefined;
  /**
   * Set while a branch of a union is tried, when failures are only counted.
   * @internal
   */
  isTrial = false;
  /** @internal */
  conversions = 0;
  /** @internal */
  output: unknown = undefined;
  /** @internal */
  nesting: Nesting | undefined = undefined;
  /** @internal */
  readonly isText: boolean;
  readonly isPlain: boolean;

  constructor(origin: Origin) {
    this.isText = origin === 'text';
    this.isPlain = isPlainInput(origin);
  }

  /** Whether there are as many failures as will be reported. */
  get isFull(): boolean {
    return this.failureCount >= MAX_FAILURES;
  }

  /** Records that the value under a key breaks a constraint. */
  fail(key: Key, predicate: string): void {
    if (this.isFull) return;
    this.failureCount++;
    if (!this.isTrial) (this.failures ??= []).push({ keysOutwards: [key], predicate });
  }

  /** Records that a value is missing, or is not what `noun` says. */
  mismatch(value: unknown, key: Key, noun: string): undefined {
    this.fail(key, this.isMissing(value) ? 'is required' : `must be ${noun}`);
  }

  /** Ends the check of an object or a list, which began when `failureCount` was `mark`. */
  leave<T>(mark: number, key: Key, output: T): T {
    if (this.failureCount !== mark) this.placeUnder(mark, key);
    return output;
  }

  /** Whether a value is a form's field that was left empty. */
  isBlank(value: unknown): boolean {
    return this.isText && value === '';
  }

  /** Whether a value is absent or blank. */
  isMissing(value: unknown): boolean {
    return value === undefined || this.isBlank(value);
  }

  /** An object that inherits nothing but what `Object.prototype` has as standard. */
  fields(value: unknown): Fields | undefined {
    if (!isFields(value)) return undefined;
    return this.isPlain ? value : ownFields(value);
  }

  /** An array. A form sends a list of one as a single value. */
  list(value: unknown): readonly unknown[] | undefined {
    if (Array.isArray(value)) return value as unknown[];
    const mayWrap = this.isText && isSingle(value) && !this.nesting?.isCircling;
    return mayWrap ? this.converted([value]) : undefined;
  }

  /** A finite number. */
  number(value: unknown): number | undefined {
    if (typeof value === 'number') return Number.isFinite(value) ? value : undefined;
    return this.isText && typeof value === 'string' ? this.converted(parseDecimal(value)) : undefined;
  }

  /** A whole number that is small enough to have lost no digits. */
  integer(value: unknown): number | undefined {
    if (Number.isSafeInteger(value)) return value as number;
    const number = this.number(value);
    return Number.isSafeInteger(number) ? number : undefined;
  }

  /** A bigint. JSON has none, so there too it may come as digits. */
  bigint(value: unknown): bigint | undefined {
    return this.converted(toBigInt(value));
  }

  /** A boolean. */
  boolean(value: unknown): boolean | undefined {
    if (typeof value === 'boolean') return value;
    return this.isText ? this.converted(parseBoolean(value)) : undefined;
  }

  /** A valid `Date`. */
  date(value: unknown): Date | undefined {
    if (typeof value === 'string') return this.converted(parseIsoDate(value));
    return value instanceof Date && !Number.isNaN(value.getTime()) ? value : undefined;
  }

  /** An uploaded file. */
  file(value: unknown): UploadedFile | undefined {
    return value instanceof UploadedFile ? value : undefined;
  }

  /** The one of `choices` that a value is, or stands for as text. */
  choice(value: unknown, choices: ReadonlySet<unknown>): unknown {
    if (choices.has(value)) return value;
    return [this.number(value), this.boolean(value)].find((converted) => choices.has(converted));
  }

  private converted<T>(value: T): T {
    if (value !== undefined) this.conversions++;
    return value;
  }

  private placeUnder(mark: number, key: Key): void {
    if (!this.isTrial) for (const failure of this.failures?.slice(mark) ?? []) failure.keysOutwards.push(key);
  }
}

/** Whether a value is one field of a form. */
export function isSingle(value: unknown): boolean {
  return typeof value === 'string' || value instanceof UploadedFile;
}
