import { ts } from 'ts-morph';

/** A tag of a JSDoc comment, with the rest of its line. */
export interface DocTag {
  readonly name: string;
  readonly text: string;
}

/** A JSDoc comment, taken apart. */
export interface DocComment {
  readonly description: string | undefined;
  readonly tags: readonly DocTag[];
}

/** A tag's text ends with its line or at the next tag, though not within a quoted value. */
const TAG = /(?<=^|\s)@([A-Za-z]\w*)[ \t]*((?:"(?:[^"\\\n]|\\.)*"|'[^'\n]*')?.*?)(?=\s@[A-Za-z]|$)/gm;

/**
 * Reads the JSDoc before a declaration. TypeScript's own reading will not do: it overlooks a comment that
 * shares a line with what precedes it, as in a type written on one line.
 */
export function docCommentOf(node: ts.Node): DocComment {
  const body = commentsBefore(node)
    .filter((comment) => comment.startsWith('/**'))
    .map((comment) => comment.slice(3, -2).replace(/^[ \t]*\* ?/gm, ''))
    .join('\n')
    .replaceAll('\r', '');
  const matches = [...body.matchAll(TAG)];
  return {
    description: body.slice(0, matches[0]?.index).trim() || undefined,
    tags: matches.map(([, name = '', text = '']) => ({ name, text: text.trim() })),
  };
}

function commentsBefore(node: ts.Node): string[] {
  const { text } = node.getSourceFile();
  const start = node.getStart();
  const leading = ts.getLeadingCommentRanges(text, node.pos) ?? [];
  const inline = (ts.getTrailingCommentRanges(text, node.pos) ?? []).filter(
    ({ end }) => !text.slice(end, start).includes('\n') || text[node.pos - 1] === '{',
  );
  return [...(node.pos === 0 ? [] : inline), ...leading].map(({ pos, end }) => text.slice(pos, end));
}
