import { setField, type Fields } from '../http/input/dot-path.js';
import type { Key } from './failures.js';
import { holdsFields } from './fields.js';
import { attempt, Nesting, type Outcome } from './nesting.js';
import type { Check, Run } from './run.js';

/**
 * Checks a value against branches of a union that no simple test tells apart. Of those that match, the one
 * that converts least gives the result, and the others add the keys that it does not declare.
 */
export function anyOf(branches: readonly Check[], noun: string, value: unknown, key: Key, run: Run): unknown {
  if (run.isFull) return value;
  const outcomes = branches.map((branch) => attempt(branch, value, run));
  let best: Outcome | undefined;
  for (const outcome of outcomes) {
    if (outcome.failureCount === 0 && outcome.conversions < (best?.conversions ?? Infinity)) best = outcome;
  }
  if (!best) return reportClosest(branches, outcomes, noun, value, key, run);

  run.conversions += best.conversions;
  let { output } = best;
  for (const other of outcomes)
    if (other !== best && other.failureCount === 0) output = merge(output, other.output, run);
  return output;
}

/** Reports the failures of the branch that the client most likely meant, if one stands out. */
function reportClosest(
  branches: readonly Check[],
  outcomes: readonly Outcome[],
  noun: string,
  value: unknown,
  key: Key,
  run: Run,
): unknown {
  const [closest, next] = outcomes
    .map((outcome, index) => ({ ...outcome, index, known: countKnownKeys(outcome.output, value) }))
    .filter(({ output }) => output !== undefined)
    .sort((a, b) => b.known - a.known || a.failureCount - b.failureCount);
  if (!closest) return run.mismatch(value, key, noun);
  const isTie = next?.known === closest.known && next.failureCount === closest.failureCount;
  const meant = isTie && closest.known === 0 ? undefined : branches[closest.index];
  // In a trial, checking the branch again would only double the work at each level.
  if (meant && !run.isTrial) return meant(value, key, run);
  run.fail(key, 'does not match any of the allowed forms');
  return closest.output;
}

function countKnownKeys(output: unknown, value: unknown): number {
  if (!holdsFields(output) || !holdsFields(value)) return 0;
  return Object.keys(output).filter((name) => Object.hasOwn(value, name)).length;
}

/** `base` with what only `other` has. Neither is changed, since a trial's output may be used again. */
function merge(base: unknown, other: unknown, run: Run): unknown {
  const areLists = Array.isArray(base) && Array.isArray(other);
  if (base === other || !(areLists || (holdsFields(base) && holdsFields(other)))) return base;
  // Without this, each level of a recursive union would merge all the levels below it again.
  const included = ((run.nesting ??= new Nesting()).included ??= new Map<unknown, Set<unknown>>());
  if (included.get(base)?.has(other)) return base;
  const merged = (areLists ? base.slice() : { ...base }) as Fields;
  for (const [name, value] of Object.entries(other as Fields)) {
    setField(merged, name, Object.hasOwn(merged, name) ? merge(merged[name], value, run) : value);
  }
  included.set(merged, new Set(included.get(base)).add(base).add(other));
  return merged;
}
