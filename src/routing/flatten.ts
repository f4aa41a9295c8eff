import { FORK, NO_CHAR, NO_ROUTE, RUN } from './layout.js';
import type { Entry, TrieNode } from './trie.js';
import type { Variant } from './variants.js';

/** A run that is yet to be written: its first node, how much of the label is already matched, and who points at it. */
type Pending = [node: TrieNode, matched: number, pointer: number];

/** Writes tries into one array of numbers, as layout.ts describes it. */
export class Flattener {
  /** Starts with an empty list, so that 0 can stand for none. */
  readonly cells: number[] = [NO_ROUTE];
  private readonly pending: Pending[] = [];

  /** @param routeParams For each route, the place of its parameter list. */
  constructor(private readonly routeParams: readonly number[]) {}

  /** Writes a trie, and gives the place of its first run. */
  add(root: TrieNode): number {
    const start = this.writeRun(root, 0);
    for (let next = this.pending.pop(); next; next = this.pending.pop()) {
      const [node, matched, pointer] = next;
      this.cells[pointer] = this.writeRun(node, matched);
    }
    return start;
  }

  private writeRun(first: TrieNode, matched: number): number {
    const { cells } = this;
    const start = cells.push(first.first) - 1;
    const forks: [node: TrieNode, inRun: TrieNode | undefined, pointer: number][] = [];
    for (let node: TrieNode | undefined = first; node;) {
      for (let i = node === first ? matched : 0; i < node.label.length; i++)
        cells.push(node.label.charCodeAt(i), 0);
      const next = busiestChild(node);
      forks.push([node, next, cells.length + RUN.STEP_FORK]);
      node = next;
    }
    cells.push(NO_CHAR, 0);
    for (const [node, inRun, pointer] of forks) cells[pointer] = this.writeFork(node, inRun);
    return start;
  }

  private writeFork(node: TrieNode, inRun: TrieNode | undefined): number {
    const { cells } = this;
    const children = [...node.children].filter(([, child]) => child !== inRun);
    const mask = maskFor(children.map(([code]) => code));
    const fork = cells.length;
    while (cells.length < fork + FORK.SLOTS + 2 * (mask + 1)) cells.push(0);
    cells[fork + FORK.ENDS] = this.writeList(node.ends);
    cells[fork + FORK.RESTS] = this.writeList(node.rests);
    cells[fork + FORK.MASK] = mask;
    for (const [code, child] of children) {
      const slot = fork + FORK.SLOTS + 2 * (code & mask);
      cells[slot] = code;
      this.pending.push([child, 1, slot + 1]);
    }
    if (node.segment) this.pending.push([node.segment, 0, fork + FORK.SEGMENT]);
    return fork;
  }

  private writeList(entries: readonly Entry[]): number {
    if (entries.length === 0) return 0;
    const start = this.cells.length;
    for (const { route, form, variant } of entries) {
      this.cells.push(route, isPlain(variant) ? this.routeParams[route]! : ~form);
    }
    this.cells.push(NO_ROUTE);
    return start;
  }
}

/** The child that a run goes on into. It has to stop where a parameter could match as well. */
function busiestChild(node: TrieNode): TrieNode | undefined {
  if (node.segment || node.rests.length > 0) return undefined;
  return [...node.children.values()].sort((a, b) => b.size - a.size)[0];
}

/** The smallest mask that gives each code a slot of its own. */
function maskFor(codes: readonly number[]): number {
  let mask = 0;
  while (new Set(codes.map((code) => code & mask)).size < codes.length) mask = mask * 2 + 1;
  return mask;
}

/** `__proto__` is left to the careful path, since assigning it would not make a property. */
function isPlain({ captures, blank }: Variant): boolean {
  return (
    blank === undefined &&
    captures.every(
      ({ parts }) =>
        parts.length === 1 &&
        parts.every(({ param, after }) => after === '' && !param.constraint && param.name !== '__proto__'),
    )
  );
}
