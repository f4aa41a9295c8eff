import { Cell, List } from './layout.js';
import type { Entry, TrieNode } from './trie.js';
import type { Variant } from './variants.js';

/** Writes tries into one array of numbers, as layout.ts describes it. */
export class Flattener {
  /** Cell 0 is an empty list, so that 0 can stand for none. */
  readonly cells: number[] = [List.End];
  labels = '';
  private readonly labelStarts = new Map<string, number>();

  /** Writes a trie, and gives the place of its root. */
  add(root: TrieNode): number {
    const { cells } = this;
    const start = cells.length;
    const pending: [node: TrieNode, pointer?: number][] = [[root]];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const [node, pointer] = next;
      const at = this.writeNode(node);
      if (pointer !== undefined) {
        cells[at + Cell.Sibling] = cells[pointer]!;
        cells[pointer] = at;
      }
      if (node.segment) pending.push([node.segment, at + Cell.Segment]);
      for (const [code, child] of node.children) {
        pending.push([child, at + Cell.Slots + (code & cells[at + Cell.Mask]!)]);
      }
    }
    return start;
  }

  private writeNode(node: TrieNode): number {
    const { cells } = this;
    const at = cells.length;
    const mask = maskFor([...node.children.keys()]);
    while (cells.length <= at + Cell.Slots + mask) cells.push(0);
    cells[at + Cell.First] = node.first;
    cells[at + Cell.Label] = this.writeLabel(node.label);
    cells[at + Cell.LabelLength] = node.label.length;
    cells[at + Cell.Ends] = this.writeList(node.ends);
    cells[at + Cell.Rests] = this.writeList(node.rests);
    cells[at + Cell.Mask] = mask;
    return at;
  }

  private writeLabel(label: string): number {
    if (!this.labelStarts.has(label)) {
      this.labelStarts.set(label, this.labels.length);
      this.labels += label;
    }
    return this.labelStarts.get(label)!;
  }

  private writeList(entries: readonly Entry[]): number {
    if (entries.length === 0) return 0;
    const at = this.cells.length;
    for (const { route, form, variant } of entries)
      this.cells.push(route, isPlain(variant) ? List.Plain : form);
    this.cells.push(List.End);
    return at;
  }
}

/** The smallest mask that gives each code a slot of its own, short of leaving most slots empty. */
function maskFor(codes: readonly number[]): number {
  let mask = 0;
  while (mask < codes.length * 3 && new Set(codes.map((code) => code & mask)).size < codes.length) {
    mask = mask * 2 + 1;
  }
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
