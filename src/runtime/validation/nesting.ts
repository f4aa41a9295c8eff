// What keeps recursive types and unions within the stack, and within linear time.
import { MAX_FAILURES, type Key } from './failures.js';
import { isSingle, Run, type Check, type OpenFailure, type Origin } from './run.js';

/** How many levels of a recursive type are checked on one stack. */
const LEVELS_AT_ONCE = 64;

/** What came of checking a value by itself. */
export interface Outcome {
  readonly output: unknown;
  readonly failureCount: number;
  readonly conversions: number;
  /** Missing for a trial. */
  readonly failures?: readonly OpenFailure[] | undefined;
}

class Outcomes {
  readonly #byCheck = new Map<Check, Map<unknown, Outcome>>();

  get(check: Check, value: unknown): Outcome | undefined {
    return this.#byCheck.get(check)?.get(value);
  }

  set(check: Check, value: unknown, outcome: Outcome): void {
    this.#byCheck.set(check, (this.#byCheck.get(check) ?? new Map<unknown, Outcome>()).set(value, outcome));
  }
}

/** The part of a run that only recursive types and unions need. */
export class Nesting {
  depth = 0;
  /** How many recursive types the same single value has entered. */
  singleDepth = 0;
  trials: Outcomes | undefined = undefined;
  /** Values that lay too deep for this pass. */
  postponed: (readonly [Check, unknown])[] | undefined = undefined;
  /** For each merged output, the outputs that it is known to include. */
  included: Map<unknown, Set<unknown>> | undefined = undefined;

  /** `settled` has the values that earlier passes postponed. */
  constructor(readonly settled?: Outcomes) {}

  /** Whether wrapping a single value in a list, as in `type Lists = Lists[]`, would only lead here again. */
  get isCircling(): boolean {
    return this.singleDepth > 1;
  }
}

/**
 * Checks a whole value. What lies too deep is taken on trust at first and checked from a shallow stack, and
 * the pass is then repeated with those outcomes at hand.
 */
export function runCheck(check: Check, value: unknown, origin: Origin, known?: Outcomes): Outcome {
  for (let settled = known; ;) {
    const run = new Run(origin);
    if (settled) run.nesting = new Nesting(settled);
    run.output = check(value, '', run);
    const { nesting } = run;
    if (!nesting?.postponed) return run;
    settled ??= new Outcomes();
    for (const [inner, deep] of nesting.postponed) {
      if (!settled.get(inner, deep)) settled.set(inner, deep, runCheck(inner, deep, origin, settled));
    }
  }
}

/** Checks one level of a recursive type. */
export function descend(check: Check, value: unknown, key: Key, run: Run): unknown {
  if (run.isFull) return value;
  const nesting = (run.nesting ??= new Nesting());
  const single = run.isText && isSingle(value) ? 1 : 0;
  if (nesting.depth >= LEVELS_AT_ONCE && isContainer(value)) return postpone(check, value, key, run, nesting);
  nesting.depth++;
  nesting.singleDepth += single;
  const output = run.isTrial ? replay(attempt(check, value, run), key, run) : check(value, key, run);
  nesting.singleDepth -= single;
  nesting.depth--;
  return output;
}

/** Tries a check and records nothing. Within another trial it is remembered, as the next branch may ask again. */
export function attempt(check: Check, value: unknown, run: Run): Outcome {
  const remembered = run.nesting?.trials?.get(check, value);
  if (remembered) return remembered;
  const { failureCount, conversions, isTrial } = run;
  run.failureCount = run.conversions = 0;
  run.isTrial = true;
  const outcome = {
    output: check(value, '', run),
    failureCount: run.failureCount,
    conversions: run.conversions,
  };
  run.failureCount = failureCount;
  run.conversions = conversions;
  run.isTrial = isTrial;
  if (isTrial && isContainer(value))
    ((run.nesting ??= new Nesting()).trials ??= new Outcomes()).set(check, value, outcome);
  return outcome;
}

function postpone(check: Check, value: unknown, key: Key, run: Run, nesting: Nesting): unknown {
  const outcome = nesting.settled?.get(check, value);
  if (outcome) return replay(outcome, key, run);
  (nesting.postponed ??= []).push([check, value]);
  return value;
}

/** Counts an outcome towards a run, as if its check had just been made under `key`. */
function replay(outcome: Outcome, key: Key, run: Run): unknown {
  const room = MAX_FAILURES - run.failureCount;
  run.conversions += outcome.conversions;
  run.failureCount += Math.min(outcome.failureCount, room);
  if (run.isTrial) return outcome.output;
  for (const { keysOutwards, predicate } of outcome.failures?.slice(0, room) ?? []) {
    (run.failures ??= []).push({ keysOutwards: keysOutwards.with(-1, key), predicate });
  }
  return outcome.output;
}

function isContainer(value: unknown): boolean {
  return typeof value === 'object' && value !== null && !isSingle(value);
}
