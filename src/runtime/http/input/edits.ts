import { parsedBody, type ParsedBody } from '../body/content.js';
import { filesIn, graftFiles } from '../uploads/file-tree.js';
import { Draft, holds, isFields, readPath, type Fields } from './dot-path.js';

/**
 * A change that middleware made to the input. Edits are kept as a list and applied when the input is read,
 * because a multipart body arrives only after the middleware has run.
 */
export interface Edit {
  readonly place: keyof Input;
  readonly action: 'set' | 'remove';
  readonly path: string;
  readonly value?: unknown;
  readonly onlyIf?: keyof typeof CONDITIONS;
}

/** Both places that input comes from. */
export interface Input {
  readonly body: ParsedBody;
  readonly query: Fields;
}

const CONDITIONS = {
  missing: (path, body, query) => readPath(body, path) === undefined && readPath(query, path) === undefined,
  /** The body comes first, so it would hide a value that was set in the query. */
  hidden: (path, body) => holds(body, path) || holds(body, path.split('.')[0] ?? ''),
  upload: (path, body) => filesIn(readPath(body, path)).length > 0,
} satisfies Record<string, (path: string, body: Fields, query: Fields) => boolean>;

/** The edits that set a value in one place, so that nothing from the client can hide it. */
export function settingEdits(place: keyof Input, path: string, value: unknown): Edit[] {
  const edit: Edit = { place, action: 'set', path, value };
  return place === 'body' ? [edit] : [edit, { ...edit, place: 'body', onlyIf: 'hidden' }];
}

/** The edits that remove a value from both places. */
export function removingEdits(path: string): Edit[] {
  return (['query', 'body'] as const).map((place) => ({ place, action: 'remove', path }));
}

/** The edits that still hold once a place has been given new data. Uploads that were removed stay removed. */
export function editsAfterReplacing(
  place: keyof Input,
  edits: readonly Edit[] | undefined,
): Edit[] | undefined {
  return edits?.flatMap((edit): Edit[] => {
    if (edit.place !== place) return [edit];
    return place === 'body' && edit.action === 'remove' ? [{ ...edit, onlyIf: 'upload' }] : [];
  });
}

/** Applies edits in order. */
export function applyEdits({ body, query: sentQuery }: Input, edits: readonly Edit[]): Input {
  const query = new Draft(sentQuery);
  const fields = new Draft(isFields(body.data) ? body.data : {});
  const all = new Draft(body.all);
  for (const { place, action, path, value, onlyIf } of edits) {
    if (onlyIf && !CONDITIONS[onlyIf](path, all.result, query.result)) continue;
    for (const draft of place === 'body' ? [fields, all] : [query]) {
      if (action === 'set') draft.set(path, value);
      else draft.remove(path);
    }
  }

  // A JSON array or scalar has no place for named values: they show in `input()` and leave the body whole.
  const takesFields = body.data === undefined ? Object.keys(fields.result).length > 0 : isFields(body.data);
  const data = takesFields ? fields.result : body.data;
  return { query: query.result, body: { data, all: all.result, isText: body.isText } };
}

/** A body with other data, other files, or both. */
export function replaceParts(sent: ParsedBody, replaced?: { data: unknown }, files?: Fields): ParsedBody {
  const body = parsedBody((replaced ?? sent).data, sent.isText);
  return { ...body, all: graftFiles(body.all, files ?? sent.all) as Fields };
}
