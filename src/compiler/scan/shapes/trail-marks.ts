import { ts } from 'ts-morph';
import type { Tag } from './tags.js';
import { trailAt, type Trail, type Trails } from './trails.js';

/**
 * Tells apart the trails of one type that lead to different tags: `Page<Email>` and `Page<string>` are the
 * same type to the checker. A mark is 0 for a trail that leads to no tags.
 */
export class TrailMarks {
  readonly #numbers = new Map<Tag | string, number>();
  readonly #marks = new WeakMap<Trail, number>();
  readonly #open = new Set<ts.Node>();

  constructor(private readonly trails: Trails) {}

  /** The mark of a trail. */
  of(trail: Trail): number {
    let mark = this.#marks.get(trail);
    if (mark === undefined) {
      mark = this.#join(this.trails.ends(trail).map((end) => this.#ofEnd(end)));
      this.#marks.set(trail, mark);
    }
    return mark;
  }

  #ofEnd(end: Trail): number {
    const constraints = end.tags.map((tag) => this.#numberOf(tag));
    return this.#join([...constraints, this.#inside(end)]);
  }

  #inside({ node, bindings }: Trail): number {
    if (!node) return 0;
    // The members of an object type are found from their own declarations, so only its bindings matter.
    if (ts.isTypeLiteralNode(node) || ts.isMappedTypeNode(node) || ts.isConditionalTypeNode(node)) {
      const template = ts.isMappedTypeNode(node) && node.type ? [node.type] : [];
      const bound = [...bindings.values()].map((trail) => this.of(trail));
      return this.#join([...bound, this.#ofNodes(node, template, bindings)]);
    }
    const children: ts.TypeNode[] = [];
    node.forEachChild((child) => void (ts.isTypeNode(child) && children.push(child)));
    return this.#ofNodes(node, children, bindings);
  }

  #ofNodes(parent: ts.Node, nodes: readonly ts.TypeNode[], bindings: Trail['bindings']): number {
    if (this.#open.has(parent)) return 0;
    this.#open.add(parent);
    const marks = nodes.map((node) => this.of(trailAt(node, bindings)));
    this.#open.delete(parent);
    return this.#join(marks);
  }

  #join(marks: readonly number[]): number {
    if (marks.every((mark) => mark === 0)) return 0;
    return marks.length === 1 ? (marks[0] ?? 0) : this.#numberOf(marks.join());
  }

  #numberOf(key: Tag | string): number {
    if (!this.#numbers.has(key)) this.#numbers.set(key, this.#numbers.size + 1);
    return this.#numbers.get(key) ?? 0;
  }
}
