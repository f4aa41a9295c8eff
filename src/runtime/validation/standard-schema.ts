import type { StandardSchemaV1 } from '@standard-schema/spec';
import { andThen, type Awaitable } from '../awaitable.js';
import { FailedPaths } from './failed-paths.js';
import { MAX_FAILURES, type Failure } from './failures.js';
import { holdsFields } from './fields.js';
import type { Validator } from './validate.js';

/** What a schema made of the input. */
export interface SchemaResult {
  readonly data: unknown;
  readonly failures: readonly Failure[];
}

/** Runs a form request's schema, if it has one, on what the generated validator has converted. */
export function applySchema(
  schema: StandardSchemaV1 | undefined,
  { outsideSchema }: Validator,
  checked: unknown,
  typeFailures: readonly Failure[],
): Awaitable<SchemaResult> {
  if (schema === undefined) return { data: checked, failures: [] };
  if (typeof (schema as Partial<StandardSchemaV1>)['~standard']?.validate !== 'function') {
    throw new TypeError(
      "The schema of a form request must be a Standard Schema, such as Zod's or Valibot's.",
    );
  }
  return andThen(schema['~standard'].validate(checked), (result) => {
    if (!result.issues) return { data: withKeys(result.value, outsideSchema, checked), failures: [] };
    const failures = result.issues.slice(0, MAX_FAILURES * 2).map(toFailure);
    if (failures.length === 0) failures.push({ path: [], predicate: 'is not valid' });
    // The schema has not seen what the type refused, and would only call it missing.
    const refused = new FailedPaths(typeFailures);
    return { data: undefined, failures: failures.filter(({ path }) => !refused.touches(path)) };
  });
}

function toFailure({ path = [], message }: StandardSchemaV1.Issue): Failure {
  return {
    path: path.map((segment) => String(typeof segment === 'object' ? segment.key : segment)),
    message,
  };
}

function withKeys(output: unknown, keys: readonly string[] | undefined, source: unknown): unknown {
  if (!keys || !holdsFields(output) || !holdsFields(source)) return output;
  return { ...Object.fromEntries(Object.entries(source).filter(([key]) => keys.includes(key))), ...output };
}
