import type { AST } from '@eslint-community/regexpp';

/** A place in a regex that consumes one character: a state of the regex's position automaton. */
export interface Position {
  readonly id: number;
  /** The source of the character, class or escape. */
  readonly raw: string;
  /** A position that can follow in two ways is here twice. */
  readonly next: Position[];
}

interface Fragment {
  readonly first: readonly Position[];
  readonly last: readonly Position[];
  readonly nullable: boolean;
}

const EMPTY: Fragment = { first: [], last: [], nullable: true };

/** A repetition with more optional turns than this is as good as endless. */
const MOST_OPTIONAL_TURNS = 16;
const MOST_POSITIONS = 400;

/** The positions of a regex, unless there are too many to analyse. Assertions count as always true. */
export function positionsOf(pattern: AST.Pattern): Position[] | undefined {
  const positions: Position[] = [];

  const alternatives = (node: { alternatives: AST.Alternative[] }): Fragment => {
    const all = node.alternatives.map(({ elements }) => elements.map(element).reduce(sequence, EMPTY));
    return {
      first: all.flatMap(({ first }) => first),
      last: all.flatMap(({ last }) => last),
      nullable: all.some(({ nullable }) => nullable),
    };
  };

  const repetition = ({ min, max, element: inner }: AST.Quantifier): Fragment => {
    const isEndless = max - min > MOST_OPTIONAL_TURNS;
    let result = EMPTY;
    // Built from the end, so that each optional turn depends on the one before it.
    for (let turn = Math.min(isEndless ? Math.max(min, 1) : max, MOST_POSITIONS); turn > 0; turn--) {
      const copy = element(inner);
      if (isEndless && result === EMPTY) link(copy, copy);
      result = sequence(copy, result);
      if (turn > min) result = { ...result, nullable: true };
    }
    return result;
  };

  const element = (node: AST.Element): Fragment => {
    if (node.type === 'Assertion' || positions.length > MOST_POSITIONS) return EMPTY;
    if (node.type === 'Group' || node.type === 'CapturingGroup') return alternatives(node);
    if (node.type === 'Quantifier') return repetition(node);
    const position = { id: positions.length, raw: node.type === 'Backreference' ? '[]' : node.raw, next: [] };
    positions.push(position);
    return { first: [position], last: [position], nullable: false };
  };

  alternatives(pattern);
  return positions.length > MOST_POSITIONS ? undefined : positions;
}

function link(from: Fragment, to: Fragment): void {
  for (const position of from.last) position.next.push(...to.first);
}

function sequence(a: Fragment, b: Fragment): Fragment {
  link(a, b);
  return {
    first: a.nullable ? [...a.first, ...b.first] : a.first,
    last: b.nullable ? [...a.last, ...b.last] : b.last,
    nullable: a.nullable && b.nullable,
  };
}
