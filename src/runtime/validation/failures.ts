import { HttpError } from '../http/http-error.js';

/** How many failures a response lists. Checking stops when there are this many. */
export const MAX_FAILURES = 100;

/** A client chooses the keys of a record, and must not get a response many times the size of its request. */
const LONGEST_PATH = 1000;

/** A property's name or an item's index. */
export type Key = string | number;

/** Something wrong with one value of the input. */
export type Failure = { readonly path: readonly Key[] } & (
  | {
      /** Completes a sentence about the value: `is required`. */
      readonly predicate: string;
    }
  | { readonly message: string }
);

/** The part of the request that input comes from. It is the key for failures of the input as a whole. */
export type Part = 'body' | 'query';

/** The 422 that lists failures by dot path. */
export function validationError(failures: readonly Failure[], part: Part): HttpError {
  const messages = new Map<string, Set<string>>();
  for (const failure of failures.slice(0, MAX_FAILURES)) {
    const field =
      failure.path.length === 0 ? part : clip(failure.path.map((key) => clip(String(key))).join('.'));
    const subject = failure.path.length === 0 ? `The request ${part}` : `The ${field} field`;
    const message = 'message' in failure ? failure.message : `${subject} ${failure.predicate}.`;
    messages.set(field, (messages.get(field) ?? new Set<string>()).add(message));
  }
  const errors = Object.fromEntries([...messages].map(([field, texts]) => [field, [...texts]]));
  const more = failures.length >= MAX_FAILURES ? ` Checking stopped after ${MAX_FAILURES} failures.` : '';
  return new HttpError(422, `The given data is not valid.${more}`, { errors });
}

function clip(text: string): string {
  return text.length > LONGEST_PATH ? `${text.slice(0, LONGEST_PATH)}…` : text;
}
