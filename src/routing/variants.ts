import { SEPARATOR, type Param, type Pattern, type Token } from './pattern.js';

/** A parameter and the static text that follows it within a capture. */
export interface Part {
  readonly param: Param;
  after: string;
}

/** A stretch of the path that the trie skips: up to the next slash or, if `toEnd`, all that is left. */
export interface Capture {
  /** The static text since the previous capture. */
  readonly before: string;
  readonly parts: readonly Part[];
  readonly toEnd: boolean;
}

/** One form of a pattern, in which nothing is optional. */
export interface Variant {
  readonly tokens: readonly Token[];
  readonly captures: readonly Capture[];
  /** The static text after the last capture. */
  readonly tail: string;
  /** A last parameter that is empty in this form, so that its slash went as a trailing one. */
  readonly blank: string | undefined;
}

/** The forms of a pattern, longest first: `/a/{b?}` has `/a/{b}` and `/a`, and `/a/*` has `/a` too. */
export function variantsOf({ tokens, params }: Pattern): Variant[] {
  const variants = [layOut(tokens)];
  for (const param of params.toReversed()) {
    if (!param.optional) break;
    variants.push(layOut(tokensBefore(tokens, param)));
  }
  const shortest = variants.at(-1)!.tokens;
  const [text, last] = shortest.slice(-2);
  if (
    typeof last === 'object' &&
    last.constraint?.acceptsEmpty &&
    typeof text === 'string' &&
    text.endsWith('/')
  ) {
    variants.push(layOut(tokensBefore(shortest, last), last.name));
  }
  return variants;
}

/** What is left of a pattern when it stops short of `param` and of the separator before it. */
export function tokensBefore(tokens: readonly Token[], param: Param): Token[] {
  const kept = tokens.slice(0, tokens.indexOf(param));
  const last = kept.at(-1);
  if (typeof last !== 'string') return kept;
  const text = last.replace(SEPARATOR, '');
  // What remains of `/a/.{b?}` would end in a slash, which a path has lost before it is matched.
  return kept.with(-1, last.endsWith('/') ? text : text.replace(/\/$/, '')).filter((token) => token !== '');
}

/** Whether every value of a parameter is some text within one segment. */
function staysInSegment({ constraint }: Param): boolean {
  return !constraint || !(constraint.spans || constraint.acceptsEmpty);
}

function layOut(tokens: readonly Token[], blank?: string): Variant {
  const captures: Capture[] = [];
  let before = '';
  let parts: Part[] = [];
  let toEnd = false;
  for (const token of tokens) {
    const open = parts.at(-1);
    if (typeof token !== 'string') {
      parts.push({ param: token, after: '' });
      toEnd ||= !staysInSegment(token);
    } else if (!open) {
      before = token;
    } else if (toEnd || !token.includes('/')) {
      open.after = token;
    } else {
      open.after = token.slice(0, token.indexOf('/'));
      captures.push({ before, parts, toEnd });
      before = token.slice(open.after.length);
      parts = [];
    }
  }
  if (parts.length === 0) return { tokens, captures, tail: before, blank };
  return { tokens, captures: [...captures, { before, parts, toEnd }], tail: '', blank };
}
