import { ScaffoldError } from './scaffold-error.js';

/** Where a new class goes and what it is called. */
export interface ClassName {
  /** `UserProfileController`. */
  readonly className: string;
  /** `admin/user-profile-controller`. */
  readonly file: string;
  /** The name without its suffix, `UserProfile`. */
  readonly baseName: string;
}

/** Between words: separators, a capital after a small letter or digit, and the last capital of an acronym. */
const WORD_BOUNDARY = /[-_. ]+|(?<=[\p{Ll}\p{Lo}\p{Nd}]\p{M}*)(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll})/u;

/** Reads a name such as `user`, `UserController`, `user-profile` or `Admin/User`, and ends it with `suffix`. */
export function parseClassName(input: string, suffix: string): ClassName {
  const parts = input.normalize('NFC').trim().replace(/\.ts$/, '').split(/[/\\]/);
  if (parts.length > 1 && parts.some((part) => /^(\.*|\w:)$/.test(part))) {
    throw badName(input, 'it must be a relative path without "..", such as Admin/User');
  }
  const folders = parts.map((part) => wordsOf(part, input));
  const words = folders.pop() ?? [];
  if (words.at(-1)?.toLowerCase() === suffix.toLowerCase()) words.pop();
  if (words.length === 0) throw badName(input, `it needs a word before "${suffix}"`);

  const baseName = words.map(capitalise).join('');
  if (!/^\p{ID_Start}/u.test(baseName)) throw badName(input, 'a class must start with a letter');
  const file = [...folders, suffix === '' ? words : [...words, suffix]].map(kebabCase).join('/');
  return { className: baseName + suffix, file, baseName };
}

/** Splits one part of a name into words. `input` is the whole name, for the message. */
export function wordsOf(part: string, input = part): string[] {
  const words = part.split(WORD_BOUNDARY).filter((word) => word !== '');
  if (words.length === 0) throw badName(input, 'it has no letters');
  if (words.every((word) => /^\p{ID_Continue}+$/u.test(word))) return words;
  throw badName(input, 'use only letters, digits, hyphens and underscores');
}

/** `['API', 'Key']` gives `api-key`. */
export function kebabCase(words: readonly string[]): string {
  return words.join('-').toLowerCase();
}

/** The nearest thing to `text` that npm accepts as a package's name. It may be empty. */
export function packageSlug(text: string): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  return kebabCase(plain.match(/[a-z\d]+/gi) ?? []);
}

/** The error for a name that can't be used. */
export function badName(input: string, reason: string): ScaffoldError {
  return new ScaffoldError(`${JSON.stringify(input)} can't be the name: ${reason}.`);
}

function capitalise(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}
