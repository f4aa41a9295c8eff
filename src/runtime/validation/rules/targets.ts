import type { Fields } from '../../http/input/dot-path.js';
import type { Key } from '../failures.js';
import { holdsFields, ownField } from '../fields.js';

/** A value as the type has converted it, and as it was sent. A rule may name a field that the type does not. */
export interface Versions {
  readonly checked: unknown;
  readonly sent: unknown;
}

/** One value that a rule's path stands for. */
export interface Target {
  readonly path: readonly Key[];
  readonly value: unknown;
  /** What was sent for the object that holds it. */
  readonly siblings: unknown;
}

/** The values at a dot path, absent ones included. A key that itself has dots is tried first. */
export function targetsOf(dotPath: string, input: Versions): Iterable<Target> {
  const isOneKey = dotPath !== '*' && child(input.checked, dotPath) !== undefined;
  return walk(isOneKey ? [dotPath] : dotPath.split('.'), [], input, undefined);
}

function* walk(
  [key, ...rest]: readonly string[],
  path: readonly Key[],
  at: Versions,
  siblings: unknown,
): Generator<Target> {
  // An empty field that the type has dropped is absent, and must not reach a rule that expects a number.
  const value = at.checked === undefined && at.sent !== '' ? at.sent : at.checked;
  if (key === undefined) {
    yield { path, value, siblings };
  } else if (key !== '*' || isContainer(value)) {
    for (const name of key === '*' ? Object.keys(value as object) : [key]) {
      yield* walk(
        rest,
        [...path, name],
        { checked: child(at.checked, name), sent: child(at.sent, name) },
        at.sent,
      );
    }
  } else if (value !== undefined && value !== null) {
    // A form sends a list of one as a single value, which must not slip past the rule.
    yield* walk(rest, [...path, 0], at, siblings);
  }
}

/** What an object or a list has of its own under a key. */
export function child(parent: unknown, key: string): unknown {
  return isContainer(parent) ? ownField(parent, key) : undefined;
}

function isContainer(value: unknown): value is Fields {
  return Array.isArray(value) || holdsFields(value);
}
