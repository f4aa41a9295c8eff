import { PatternError } from './pattern-error.js';

/** One piece of a regex: a class, an escape, the opening of a group, a counted quantifier or a character. */
const PIECE = /\[(?:\\.|[^\]\\])*\]|\\[pP]\{[\w=]+\}|\\.|\(\?(?:<[=!]|<[^>]*>|[\w-]*:|.)|\{\d+,?\d*\}|./gsu;
const QUANTIFIER = /^(?:[*+?]|\{\d.*)$/;
const ASSERTION = /^(?:[$^]|\\[bB]|\(\?<?[=!])$/;
const STRUCTURE = /^[(|)]/;

/** Character codes, back-references and inline flags: what they match cannot be told from the piece alone. */
const OPAQUE = /^(?:\\[\dckux]|\(\?[\w-]+:)/;

/**
 * The regex of `{name:regex}`. It is always tested against one whole value, so its groups, alternatives and
 * back-references never meet those of another parameter.
 */
export class Constraint {
  /** Without a leading `^` or a trailing `$`. */
  readonly source: string;
  /** Finds the characters that no value can hold. It may miss some, which only costs time. */
  readonly foreign: RegExp;
  /** False when no value can hold a slash. */
  readonly spans: boolean;
  readonly acceptsEmpty: boolean;
  /** Whether it has a lazy quantifier, and so asks for the shortest value. */
  readonly lazy: boolean;
  private readonly whole: RegExp;
  private readonly opening: RegExp | undefined;

  constructor(written: string) {
    const pieces: string[] = written.match(PIECE) ?? [];
    if (pieces[0] === '^') pieces.shift();
    if (pieces.at(-1) === '$') pieces.pop();
    this.source = pieces.join('');

    const flags = flagsFor(this.source, pieces);
    this.whole = new RegExp(`^(?:${this.source})$`, flags);
    this.foreign = new RegExp(`(?!${alphabetOf(pieces)}).`, `${flags}g`);
    this.spans = '/'.search(this.foreign) === -1;
    this.acceptsEmpty = this.accepts('');
    this.lazy = pieces.some((piece, i) => QUANTIFIER.test(piece) && pieces[i + 1] === '?');
    const looksAround = pieces.some((piece) => ASSERTION.test(piece));
    this.opening = looksAround ? undefined : new RegExp(`^(?:${this.source})`, flags);
  }

  accepts(value: string): boolean {
    return this.whole.test(value);
  }

  /** False when no beginning of `text` is a value. One test then stands for a test of each length. */
  mayOpen(text: string): boolean {
    return this.opening?.test(text) ?? true;
  }
}

/** Unicode mode where the regex allows it: that mode refuses habits such as `\-` and `[\w-.]`. */
function flagsFor(source: string, pieces: readonly string[]): string {
  if (source === '') throw new PatternError('is empty');
  const strictFault = faultOf(source, 'su');
  if (strictFault === undefined) return 'su';
  const needsUnicode = pieces.some((piece) => /(?<!\\)\\[pP]\{/.test(piece));
  const fault = needsUnicode ? strictFault : faultOf(source, 's');
  if (fault !== undefined) throw new PatternError(`is not a valid regular expression (${fault})`);
  return 's';
}

function faultOf(source: string, flags: string): string | undefined {
  try {
    new RegExp(source, flags);
    return undefined;
  } catch (error) {
    return (error as Error).message.split(': ').at(-1)?.toLowerCase();
  }
}

/** A regex for any one character that the pieces can consume. */
function alphabetOf(pieces: readonly string[]): string {
  if (pieces.some((piece) => OPAQUE.test(piece))) return '.';
  const atoms = pieces.filter(
    (piece) => ![QUANTIFIER, ASSERTION, STRUCTURE].some((kind) => kind.test(piece)),
  );
  // Outside Unicode mode an emoji is two characters, and its second half must not look foreign.
  return atoms.map((atom) => (/^[^\0-\uffff]$/u.test(atom) ? `[${atom}]` : atom)).join('|');
}
