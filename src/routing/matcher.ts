import { FORK, LIST, NO_ROUTE, RUN } from './layout.js';
import { sliceParams } from './param-lists.js';
import { parsePattern } from './pattern.js';
import { ANY } from './route-key.js';
import { split } from './split.js';
import { decodePath } from './subject.js';
import { tablePath, type RouteTable } from './table.js';
import { variantsOf, type Variant } from './variants.js';

/** A route with the values of its parameters. */
export interface Match<R> {
  route: R;
  params: Record<string, string>;
}

// V8 folds a module's own constants into the code, but reads an import again at each use.
const { STEPS, STEP_FORK, STEP_SIZE } = RUN;
const { ENDS, RESTS, SEGMENT, MASK, SLOTS } = FORK;
const { READING, ITEM_SIZE } = LIST;

const SLASH = 0x2f;

/** Finds routes in a table. `routes` holds whatever stands for each route, in the table's order. */
export class Matcher<R> {
  private readonly cells: Int32Array;
  private readonly anyRoot: number;
  /** The start and end of each capture on the way to the current run. */
  private readonly bounds: Int32Array;
  /** The branches not yet taken: for each the number of captures, the position and the run. */
  private readonly branches: number[] = [];
  private readonly variants = new Map<number, Variant[]>();
  /** The earliest route found so far. Only earlier ones are still looked for. */
  private best: number = NO_ROUTE;

  constructor(
    private readonly table: RouteTable,
    private readonly routes: readonly R[],
  ) {
    const cells = JSON.parse(table.cells) as number[];
    this.cells = new Int32Array(cells.length);
    this.cells.set(cells);
    this.anyRoot = this.rootOf(ANY);
    this.bounds = new Int32Array(
      2 * table.paramLists.reduce((most, { names }) => Math.max(most, names.length), 0),
    );
  }

  /** The first route that answers. `path` is raw and has no query; a bad escape in it throws a `URIError`. */
  find(method: string, path: string): Match<R> | undefined {
    let text = path;
    let decoded = path;
    if (path.includes('%')) ({ text, decoded } = decodePath(path));

    this.best = NO_ROUTE;
    const root = this.rootOf(method);
    const own = root === 0 ? undefined : this.walk(root, text, decoded);
    const any = this.anyRoot === 0 ? undefined : this.walk(this.anyRoot, text, decoded);
    if (method === 'HEAD' && (any || !own)) return this.find('GET', path);
    return any ?? own;
  }

  /** The declared methods that have a route for `path`. */
  allowed(path: string): string[] {
    const { text, decoded } = decodePath(path);
    const matching = this.table.tries.filter(({ root }) => {
      this.best = NO_ROUTE;
      return this.walk(root, text, decoded);
    });
    return matching.map(({ method }) => method);
  }

  private rootOf(method: string): number {
    const { tries } = this.table;
    for (let i = 0; i < tries.length; i++) if (tries[i]!.method === method) return tries[i]!.root;
    return 0;
  }

  /** Follows static text first, and comes back for each parameter that could lead to an earlier route. */
  private walk(root: number, text: string, decoded: string): Match<R> | undefined {
    const { cells, bounds, branches } = this;
    const end = text.length > 0 && text.charCodeAt(text.length - 1) === SLASH ? text.length - 1 : text.length;
    let match: Match<R> | undefined;
    let run = root;
    let at = 0;
    let captures = 0;
    let waiting = 0;

    for (;;) {
      let step = run + STEPS;
      let char = 0;
      for (; at < end && (char = text.charCodeAt(at)) === cells[step]; at++) step += STEP_SIZE;

      const fork = cells[step + STEP_FORK]!;
      run = 0;
      if (fork !== 0) {
        if (cells[fork + RESTS] !== 0) {
          bounds[2 * captures] = at;
          bounds[2 * captures + 1] = end;
          match = this.accept(cells[fork + RESTS]!, captures + 1, text, decoded) ?? match;
        }
        if (at === end) {
          match = this.accept(cells[fork + ENDS]!, captures, text, decoded) ?? match;
        } else {
          if (char !== SLASH) run = cells[fork + SEGMENT]!;
          const slot = fork + SLOTS + 2 * (char & cells[fork + MASK]!);
          if (cells[slot] === char && cells[slot + 1] !== 0) {
            if (run !== 0) {
              branches[waiting++] = captures;
              branches[waiting++] = at;
              branches[waiting++] = run;
            }
            run = cells[slot + 1]!;
            at++;
            continue;
          }
        }
      }

      while (run === 0 || cells[run]! >= this.best) {
        if (waiting === 0) return match;
        run = branches[--waiting]!;
        at = branches[--waiting]!;
        captures = branches[--waiting]!;
      }
      bounds[2 * captures] = at;
      at = text.indexOf('/', at);
      if (at === -1) at = end;
      bounds[2 * captures++ + 1] = at;
    }
  }

  /** The first entry of a list that comes before the best route so far, and that the captures fit. */
  private accept(list: number, captures: number, text: string, decoded: string): Match<R> | undefined {
    const { cells } = this;
    for (let item = list; cells[item]! < this.best; item += ITEM_SIZE) {
      const index = cells[item]!;
      const reading = cells[item + READING]!;
      const params =
        reading >= 0
          ? sliceParams(this.table.paramLists[reading]!, decoded, this.bounds, captures)
          : this.check(index, ~reading, text, decoded);
      if (!params) continue;
      this.best = index;
      return { route: this.routes[index]!, params };
    }
    return undefined;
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
