import { parseDecimal, toBigInt } from './numerals.js';

/** A template literal type: one hole between each two texts. */
export interface Template {
  readonly texts: readonly string[];
  readonly holes: readonly ('string' | 'number' | 'bigint')[];
}

/**
 * Whether a text is of a template literal type. As in TypeScript, a hole ends where the next text first
 * occurs, or after one character if another hole follows at once. So nothing is ever tried twice.
 */
export function fitsTemplate(text: string, { texts, holes }: Template): boolean {
  const [prefix = '', suffix = ''] = [texts[0], texts.at(-1)];
  if (text.length < prefix.length + suffix.length) return false;
  if (!text.startsWith(prefix) || !text.endsWith(suffix)) return false;
  let rest = text.slice(prefix.length, text.length - suffix.length);
  return holes.every((hole, index) => {
    if (index === holes.length - 1) return fitsHole(rest, hole);
    const separator = texts[index + 1] ?? '';
    const end = separator === '' ? 1 : rest.indexOf(separator);
    if (end === -1 || end > rest.length || !fitsHole(rest.slice(0, end), hole)) return false;
    rest = rest.slice(end + separator.length);
    return true;
  });
}

function fitsHole(text: string, hole: Template['holes'][number]): boolean {
  return hole === 'string' || (hole === 'number' ? parseDecimal(text) : toBigInt(text)) !== undefined;
}
