import type { Variant } from './variants.js';

/** One form of one route. */
export interface Entry {
  readonly route: number;
  /** Its place among the forms of the route. */
  readonly form: number;
  readonly variant: Variant;
}

/** A node of a radix trie over static text. Entries must be added in the order of their routes. */
export class TrieNode {
  /** By the first character of their label. */
  children = new Map<number, TrieNode>();
  /** Where to go on after skipping to the end of the segment. */
  segment: TrieNode | undefined;
  /** The entries that end here. */
  ends: Entry[] = [];
  /** The entries whose last capture takes all that is left from here. */
  rests: Entry[] = [];
  /** How many entries are in or under this node. */
  size = 0;

  constructor(
    public label: string,
    /** The earliest route in or under this node. */
    readonly first: number,
  ) {}
}

/** Adds an entry to the trie of `method`. */
export function addEntry(roots: Map<string, TrieNode>, method: string, entry: Entry): void {
  let node = roots.get(method) ?? new TrieNode('', entry.route);
  roots.set(method, node);
  for (const { before, toEnd } of entry.variant.captures) {
    node = descend(node, before, entry.route);
    if (toEnd) return void node.rests.push(entry);
    node = node.segment ??= new TrieNode('', entry.route);
  }
  descend(node, entry.variant.tail, entry.route).ends.push(entry);
}

/** The node that `text` leads to, made if need be. A node that is still empty takes the text as its label. */
function descend(from: TrieNode, text: string, route: number): TrieNode {
  let node = from;
  if (node.size === 0) node.label = text;
  for (let rest = text; ;) {
    const shared = sharedLength(node.label, rest);
    if (shared < node.label.length) cutLabel(node, shared);
    node.size++;
    rest = rest.slice(shared);
    if (rest === '') return node;
    const child = node.children.get(rest.charCodeAt(0)) ?? new TrieNode(rest, route);
    node.children.set(rest.charCodeAt(0), child);
    node = child;
  }
}

function sharedLength(a: string, b: string): number {
  let length = 0;
  while (length < a.length && a[length] === b[length]) length++;
  return length;
}

/** Moves all that the node holds to a new child, which gets the label from `length` on. */
function cutLabel(node: TrieNode, length: number): void {
  const lower = Object.assign(new TrieNode('', node.first), node, { label: node.label.slice(length) });
  Object.assign(node, new TrieNode(node.label.slice(0, length), node.first), { size: node.size });
  node.children.set(lower.label.charCodeAt(0), lower);
}
