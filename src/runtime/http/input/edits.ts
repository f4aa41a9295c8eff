import type { ParsedBody } from '../body/content.js';
import { Draft, isFields, readPath, type Fields } from './dot-path.js';

/**
 * A change that middleware made to the input. Edits are kept as a list and applied when the input is read,
 * because a multipart body arrives only after the middleware has run.
 */
export interface Edit {
  readonly kind: 'set' | 'default' | 'remove';
  readonly path: string;
  readonly value?: unknown;
}

/** Both places that input comes from. */
export interface Input {
  readonly body: ParsedBody;
  readonly query: Fields;
}

/** Applies edits in order. New values go to `target`, and no value from the client can hide them. */
export function applyEdits({ body, query }: Input, edits: readonly Edit[], target: keyof Input): Input {
  const drafts = {
    query: new Draft(query),
    data: new Draft(isFields(body.data) ? body.data : {}),
    all: new Draft(body.all),
    files: new Draft(body.files),
  };
  const sent = (path: string): boolean =>
    readPath(drafts.all.result, path) !== undefined || readPath(drafts.query.result, path) !== undefined;

  for (const { kind, path, value } of edits) {
    if (kind === 'default' && sent(path)) continue;
    drafts.files.remove(path);
    if (kind !== 'remove' && target === 'body') {
      drafts.data.set(path, value);
      drafts.all.set(path, value);
    } else {
      drafts.data.remove(path);
      drafts.all.remove(path);
      if (kind === 'remove') drafts.query.remove(path);
      else drafts.query.set(path, value);
    }
  }

  // A JSON array or scalar has no place for named values: they show in `input()` and leave the body whole.
  const takesFields = body.data === undefined ? target === 'body' : isFields(body.data);
  const data = takesFields ? drafts.data.result : body.data;
  return {
    query: drafts.query.result,
    body: { data, all: drafts.all.result, files: drafts.files.result, isText: body.isText },
  };
}
