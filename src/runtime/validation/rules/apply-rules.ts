import { parseRule, RULE_ARGUMENTS, type ParsedRule } from '../../../constraints/rule-syntax.js';
import { isThenable, type Awaitable } from '../../awaitable.js';
import { FailedPaths } from '../failed-paths.js';
import { MAX_FAILURES, type Failure } from '../failures.js';
import type { FormRequest } from '../form-request.js';
import { applyNamedRule, demandsPresence } from './named-rules.js';
import type { Rule, Rules } from './rule-types.js';
import { targetsOf, type Target, type Versions } from './targets.js';

type Form = FormRequest<unknown>;
type ReadyRule = ParsedRule | Exclude<Rule, string>;
/** Yields what may have to be awaited, and is handed its value. */
type Steps<T> = Generator<unknown, T, unknown>;

/** Applies a form request's rules in order, to the values that its type has found nothing wrong with. */
export function applyRules(
  form: Form,
  input: Versions,
  typeFailures: readonly Failure[],
): Awaitable<Failure[]> {
  const rules = typeof form.rules === 'function' ? form.rules() : form.rules;
  return rules ? drive(checkAll(form, rules, input, typeFailures)) : [];
}

function* checkAll(
  form: Form,
  rules: Rules,
  input: Versions,
  typeFailures: readonly Failure[],
): Steps<Failure[]> {
  const failures: Failure[] = [];
  const refused = new FailedPaths(typeFailures);
  for (const [dotPath, written = []] of Object.entries(rules)) {
    const list = [written].flat().map((rule) => prepare(rule, form, dotPath));
    for (const target of targetsOf(dotPath, input)) {
      if (typeFailures.length + failures.length >= MAX_FAILURES) return failures;
      if (refused.touches(target.path)) continue;
      failures.push(...(yield* checkOne(form, list, target)));
    }
  }
  return failures;
}

function* checkOne(form: Form, rules: readonly ReadyRule[], target: Target): Steps<Failure[]> {
  const { path, value } = target;
  const failures: Failure[] = [];
  const isAbsent = value === undefined || value === null;
  // A function may rely on the named rules before it, as on its being given a file.
  let isAsPromised = !isAbsent;
  for (const rule of rules) {
    if (typeof rule === 'function') {
      const verdict = isAsPromised ? ((yield rule.call(form, value, form, path.join('.'))) ?? true) : true;
      if (typeof verdict === 'string' && verdict !== '') failures.push({ path, message: verdict });
      else if (verdict !== true) failures.push({ path, predicate: 'is not valid' });
    } else if (!isAbsent || demandsPresence(rule)) {
      const predicate = yield applyNamedRule(rule, target);
      if (typeof predicate !== 'string') continue;
      failures.push({ path, predicate });
      isAsPromised = false;
    }
  }
  return failures;
}

function prepare(rule: Rule, form: Form, dotPath: string): ReadyRule {
  const ready = typeof rule === 'function' ? rule : parseRule(String(rule));
  if (typeof ready !== 'string') return ready;
  const known = Object.keys(RULE_ARGUMENTS).join(', ');
  throw new Error(
    `In the rules of ${form.constructor.name} for '${dotPath}': ${ready} The rules are ${known}.`,
  );
}

/** Runs steps to their end, and creates a promise only if one of them yields one. */
function drive<T>(steps: Steps<T>, resumeWith?: unknown): Awaitable<T> {
  let step = steps.next(resumeWith);
  while (!step.done) {
    if (isThenable(step.value)) return Promise.resolve(step.value).then((value) => drive(steps, value));
    step = steps.next(step.value);
  }
  return step.value;
}
