import { Cell, List } from './layout.js';
import { parsePattern } from './pattern.js';
import { ANY } from './route-key.js';
import { split } from './split.js';
import { decodePath } from './subject.js';
import { tableParams, tablePath, type RouteTable } from './table.js';
import { variantsOf, type Variant } from './variants.js';

/** A route with the values of its parameters. */
export interface Match<R> {
  route: R;
  params: Record<string, string>;
}

const SLASH = 0x2f;

/** Finds routes in a table. `routes` holds whatever stands for each route, in the table's order. */
export class Matcher<R> {
  private readonly cells: Int32Array;
  private readonly labels: Uint16Array;
  private readonly anyRoot: number;
  /** The start and end of each capture on the way to the current node. */
  private readonly bounds: Int32Array;
  /** The branches not yet taken: for each a node, a position and how much of `bounds` was filled. */
  private readonly branches: number[] = [];
  private readonly variants = new Map<number, Variant[]>();
  /** The earliest route found so far. Only earlier ones are still looked for. */
  private best: number = List.End;

  constructor(
    private readonly table: RouteTable,
    private readonly routes: readonly R[],
  ) {
    this.cells = new Int32Array(JSON.parse(table.cells) as number[]);
    this.labels = new Uint16Array(table.labels.length);
    for (let i = 0; i < table.labels.length; i++) this.labels[i] = table.labels.charCodeAt(i);
    this.anyRoot = this.rootOf(ANY);
    this.bounds = new Int32Array(
      2 * table.paramLists.reduce((most, { length }) => Math.max(most, length), 0),
    );
  }

  /** The first route that answers. `path` is raw and has no query; a bad escape in it throws a `URIError`. */
  find(method: string, path: string): Match<R> | undefined {
    let text = path;
    let decoded = path;
    if (path.includes('%')) ({ text, decoded } = decodePath(path));

    this.best = List.End;
    const own = this.walk(this.rootOf(method), text, decoded);
    const any = this.anyRoot === 0 ? undefined : this.walk(this.anyRoot, text, decoded);
    if (method === 'HEAD' && (any || !own)) return this.find('GET', path);
    return any ?? own;
  }

  /** The declared methods that have a route for `path`. */
  allowed(path: string): string[] {
    const { text, decoded } = decodePath(path);
    const matching = this.table.tries.filter(({ root }) => {
      this.best = List.End;
      return this.walk(root, text, decoded);
    });
    return matching.map(({ method }) => method);
  }

  private rootOf(method: string): number {
    const { tries } = this.table;
    for (let i = 0; i < tries.length; i++) if (tries[i]!.method === method) return tries[i]!.root;
    return 0;
  }

  /** Goes down static text first, and comes back for each branch that could hold an earlier route. */
  private walk(root: number, text: string, decoded: string): Match<R> | undefined {
    const { cells, labels, bounds, branches } = this;
    const end = text.length > 0 && text.charCodeAt(text.length - 1) === SLASH ? text.length - 1 : text.length;
    let match: Match<R> | undefined;
    let node = root;
    let at = 0;
    let filled = 0;
    let waiting = 0;

    for (;;) {
      if (node === 0) {
        if (waiting === 0) return match;
        node = branches[--waiting]!;
        at = branches[--waiting]!;
        filled = branches[--waiting]!;
        if (cells[node + Cell.First]! >= this.best) {
          node = 0;
          continue;
        }
        bounds[filled++] = at;
        while (++at < end && text.charCodeAt(at) !== SLASH);
        bounds[filled++] = at;
      }

      const labelEnd = at + cells[node + Cell.LabelLength]!;
      if (labelEnd <= end) {
        for (let i = cells[node + Cell.Label]!; at < labelEnd && text.charCodeAt(at) === labels[i]; i++) at++;
      }
      if (at !== labelEnd) {
        node = 0;
        continue;
      }

      if (at === end) match = this.accept(cells[node + Cell.Ends]!, filled, text, decoded) ?? match;
      if (cells[node + Cell.Rests] !== 0) {
        bounds[filled] = at;
        bounds[filled + 1] = end;
        match = this.accept(cells[node + Cell.Rests]!, filled + 2, text, decoded) ?? match;
      }
      if (at === end) {
        node = 0;
        continue;
      }

      const code = text.charCodeAt(at);
      if (cells[node + Cell.Segment] !== 0 && code !== SLASH) {
        branches[waiting++] = filled;
        branches[waiting++] = at;
        branches[waiting++] = cells[node + Cell.Segment]!;
      }
      node = cells[node + Cell.Slots + (code & cells[node + Cell.Mask]!)]!;
      while (node !== 0 && labels[cells[node + Cell.Label]!] !== code) node = cells[node + Cell.Sibling]!;
    }
  }

  /** The first entry of a list that comes before the best route so far, and that the captures fit. */
  private accept(list: number, filled: number, text: string, decoded: string): Match<R> | undefined {
    const { cells } = this;
    for (let at = list; cells[at]! < this.best; at += 2) {
      const index = cells[at]!;
      const form: List = cells[at + 1]!;
      const params =
        form === List.Plain ? this.slice(index, filled, decoded) : this.check(index, form, text, decoded);
      if (!params) continue;
      this.best = index;
      return { route: this.routes[index]!, params };
    }
    return undefined;
  }

  private slice(index: number, filled: number, decoded: string): Record<string, string> {
    const { bounds } = this;
    const names = tableParams(this.table, index);
    const params: Record<string, string> = {};
    for (let i = 0; i < filled; i += 2) params[names[i >> 1]!] = decoded.slice(bounds[i], bounds[i + 1]);
    return params;
  }

  private check(
    index: number,
    form: number,
    text: string,
    decoded: string,
  ): Record<string, string> | undefined {
    if (!this.variants.has(index))
      this.variants.set(index, variantsOf(parsePattern(tablePath(this.table, index))));
    const { captures, blank } = this.variants.get(index)![form]!;
    const entries: [string, string][] = [];
    for (const [i, { parts }] of captures.entries()) {
      const [start, end] = [this.bounds[2 * i], this.bounds[2 * i + 1]];
      const values = split(parts, { text: text.slice(start, end), decoded: decoded.slice(start, end) });
      if (!values) return undefined;
      parts.forEach(({ param }, part) => entries.push([param.name, values[part]!]));
    }
    if (blank !== undefined) entries.push([blank, '']);
    return Object.fromEntries(entries);
  }
}
