import type { ParsedRule, RuleName } from '../../../constraints/rule-syntax.js';
import { andThen, type Awaitable } from '../../awaitable.js';
import { UploadedFile } from '../../http/uploads/uploaded-file.js';
import { child, type Target } from './targets.js';

/** What is wrong with a value, as the end of a sentence about it. */
type Verdict = Awaitable<string | undefined>;
type FileRule = (file: UploadedFile, args: readonly string[]) => Verdict;

const KIB = 1024;
const IMAGE = /^image\/(?:a?png|jpeg|gif|webp|avif|bmp|tiff|hei[cf]|jxl|x-icon)$/;

const FILE_RULES: Record<Exclude<RuleName, 'required' | 'confirmed'>, FileRule> = {
  uploaded: () => undefined,
  is_image: async (file) => (IMAGE.test((await file.getMimeType()) ?? '') ? undefined : 'must be an image'),
  max_size: (file, [size]) =>
    file.getSize() > Number(size) * KIB ? `must not be larger than ${size} KiB` : undefined,
  min_size: (file, [size]) =>
    file.getSize() < Number(size) * KIB ? `must be at least ${size} KiB` : undefined,
  ext_in: (file, extensions) =>
    extensions.some((extension) => extension.toLowerCase().replace(/^\./, '') === file.getExtension())
      ? undefined
      : `must have one of the extensions ${extensions.join(', ')}`,
  mime_in: async (file, types) => {
    const actual = await file.getMimeType();
    return types.some((type) => type.toLowerCase() === actual)
      ? undefined
      : `must be a file of type ${types.join(', ')}`;
  },
};

/** Whether a rule is about a value being there. The other rules pass over an absent one. */
export function demandsPresence({ name }: ParsedRule): boolean {
  return name === 'required' || name === 'uploaded';
}

/** Applies a named rule to one value. A rule for files holds for each file of a list. */
export function applyNamedRule({ name, args }: ParsedRule, { path, value, siblings }: Target): Verdict {
  if (name === 'required') return isEmpty(value) ? 'is required' : undefined;
  if (name === 'confirmed') {
    const key = String(path.at(-1));
    const isConfirmed = child(siblings, `${key}_confirmation`) === (child(siblings, key) ?? value);
    return isConfirmed ? undefined : 'does not match its confirmation';
  }
  if (isEmpty(value)) return name === 'uploaded' ? 'is required' : undefined;
  const files = [value].flat();
  if (!files.every((file) => file instanceof UploadedFile)) return 'must be an uploaded file';
  return files.reduce<Verdict>(
    (earlier, file) => andThen(earlier, (found) => found ?? FILE_RULES[name](file, args)),
    undefined,
  );
}

function isEmpty(value: unknown): boolean {
  if (typeof value === 'string') return value.trim() === '';
  return value === undefined || value === null || (Array.isArray(value) && value.length === 0);
}
