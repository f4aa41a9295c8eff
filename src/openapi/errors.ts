import { APP_ERROR, PROBLEM, type Outcome, type Status } from './description.js';
import { refTo, type Schema, type Schemas } from './schema.js';
import type { ApiSettings } from './settings.js';

const PROBLEM_SCHEMA: Schema = {
  description: 'An error, in the form of RFC 9457.',
  type: 'object',
  properties: {
    title: { type: 'string', description: 'The name of the status.' },
    status: { type: 'integer' },
    detail: { type: 'string' },
    errors: {
      type: 'object',
      description: 'The messages for each field, by its dot path.',
      additionalProperties: { type: 'array', items: { type: 'string' } },
    },
  },
  required: ['title', 'status'],
};

/** A response in Helix's own error format. */
export function problem(status: Status): Outcome {
  return { status, contentType: 'application/problem+json', schema: refTo(PROBLEM) };
}

/** What a client gets for a thrown error: a problem, unless the app reshapes those. */
export function thrown(status: Status, { errors }: ApiSettings): Outcome {
  if (!errors) return problem(status);
  return { status, contentType: errors.contentType ?? 'application/json', schema: refTo(APP_ERROR) };
}

/** The shared schemas that errors refer to. */
export function errorSchemas({ errors }: ApiSettings): Schemas {
  return { [PROBLEM]: PROBLEM_SCHEMA, ...(errors && { [APP_ERROR]: errors.schema }) };
}
