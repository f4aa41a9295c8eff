import type { AST } from '@eslint-community/regexpp';
import { positionsOf, type Position } from './positions.js';

type Overlap = (a: Position, b: Position) => boolean;

/**
 * Whether a regex can go from some position back to it along two different paths that spell the same text.
 * Each repetition of that text then doubles the paths that a backtracking matcher must try.
 */
export function hasAmbiguousLoop({ pattern, flags }: AST.RegExpLiteral): boolean {
  const positions = positionsOf(pattern) ?? [];
  const overlap = overlapTest(pattern.raw, flags.raw);
  return positions.some((start) => returnsTwoWays(start, overlap));
}

/** Walks two paths from `start` in step. They must part at once: any ambiguous loop has a position where they do. */
function returnsTwoWays(start: Position, overlap: Overlap): boolean {
  const pairs = new Map<string, [Position, Position]>();
  const add = (a: Position, b: Position): unknown => overlap(a, b) && pairs.set(`${a.id} ${b.id}`, [a, b]);
  start.next.forEach((a, index) => start.next.slice(index + 1).forEach((b) => add(a, b)));
  for (const [a, b] of pairs.values()) {
    if (a === start && b === start) return true;
    for (const left of a.next) for (const right of b.next) add(left, right);
  }
  return false;
}

/** Tells whether two positions accept a common character, among Latin-1, the regex's own, and a few more. */
function overlapTest(source: string, flags: string): Overlap {
  const latin = Array.from({ length: 256 }, (_, code) => String.fromCharCode(code));
  const samples = [...new Set([...latin, ...source, ...'Ωж中٣😀'])];
  const accepted = new Map<string, bigint>();
  const charactersOf = ({ raw }: Position): bigint => {
    if (!accepted.has(raw)) {
      const regex = new RegExp(`^(?:${raw})$`, flags);
      accepted.set(raw, BigInt(`0b${samples.map((sample) => Number(regex.test(sample))).join('')}`));
    }
    return accepted.get(raw) ?? 0n;
  };
  return (a, b) => (charactersOf(a) & charactersOf(b)) !== 0n;
}
