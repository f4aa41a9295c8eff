import { covers } from './covers.js';
import { parsePattern } from './pattern.js';
import { ANY, type RouteSpec } from './route-key.js';
import { OPAQUE_CHAR } from './subject.js';
import { addEntry, type Entry, type TrieNode } from './trie.js';
import { variantsOf, type Variant } from './variants.js';

/** A route that can never answer, and the first of the earlier routes that answer in its place. */
export interface Shadowed {
  route: number;
  by: number;
}

/** How many of the entries at one node are compared with a route. Comparing all would take quadratic time. */
const COMPARED_PER_NODE = 32;

/** The routes that earlier ones leave no request for. It may miss one hidden by a regex, but is never wrong. */
export function findShadowed(routes: readonly RouteSpec[]): Shadowed[] {
  const earlier = new EarlierRoutes();
  const shadowed: Shadowed[] = [];
  for (const [route, { methods, path }] of routes.entries()) {
    const variants = variantsOf(parsePattern(path));
    const winners = methods.flatMap((method) =>
      variants.map((variant) => earlier.firstCovering(method, variant)),
    );
    if (winners.length > 0 && !winners.includes(Infinity)) shadowed.push({ route, by: Math.min(...winners) });
    else
      for (const method of methods)
        variants.forEach((variant, form) => earlier.add(method, { route, form, variant }));
  }
  return shadowed;
}

class EarlierRoutes {
  private readonly roots = new Map<string, TrieNode>();
  /** Finds a repeated pattern however crowded its node is. */
  private readonly bySignature = new Map<string, number>();

  add(method: string, entry: Entry): void {
    addEntry(this.roots, method, entry);
    const signature = signatureOf(method, entry.variant);
    if (!this.bySignature.has(signature)) this.bySignature.set(signature, entry.route);
  }

  /** Infinity if there is none. */
  firstCovering(method: string, variant: Variant): number {
    const sample = variant.tokens.map((token) => (typeof token === 'string' ? token : OPAQUE_CHAR)).join('');
    let first = Infinity;
    for (const rival of [method, ANY]) {
      const root = this.roots.get(rival);
      if (!root) continue;
      first = Math.min(first, this.bySignature.get(signatureOf(rival, variant)) ?? Infinity);
      for (const { route, variant: wide } of entriesAlong(root, sample)) {
        if (route < first && endAllows(wide, sample) && covers(wide.tokens, variant.tokens)) first = route;
      }
    }
    return first;
  }
}

/** Equal for patterns that differ only in the names of their parameters. */
function signatureOf(method: string, { tokens }: Variant): string {
  return JSON.stringify([
    method,
    ...tokens.map((token) => (typeof token === 'string' ? token : [token.constraint?.source])),
  ]);
}

/** A quick way to rule out most of the entries that share a node. */
function endAllows({ tokens }: Variant, sample: string): boolean {
  const last = tokens.at(-1);
  return typeof last !== 'string' || sample.endsWith(last);
}

/** The entries that a path leads to, before any constraint is looked at. */
function entriesAlong(root: TrieNode, path: string): Entry[] {
  const entries: Entry[] = [];
  const pending: [TrieNode, number][] = [[root, 0]];
  for (const [node, start] of pending) {
    if (!path.startsWith(node.label, start)) continue;
    const at = start + node.label.length;
    entries.push(...node.rests.slice(0, COMPARED_PER_NODE));
    if (at === path.length) entries.push(...node.ends.slice(0, COMPARED_PER_NODE));
    const child = node.children.get(path.charCodeAt(at));
    if (child) pending.push([child, at]);
    if (node.segment) pending.push([node.segment, `${path}/`.indexOf('/', at)]);
  }
  return entries;
}
