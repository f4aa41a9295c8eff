/** The parameters of some routes. */
export interface ParamList {
  readonly names: readonly string[];
  /** For each name, which statement of `sliceParams` sets it; -1 for the shared one. */
  readonly sites: readonly number[];
}

const SITES = 6;

/** The distinct lists among the routes' parameter names, and the place of each route's list. */
export function gatherParamLists(namesByRoute: readonly (readonly string[])[]): {
  paramLists: ParamList[];
  routeParams: number[];
} {
  const common = commonest(namesByRoute.flatMap(beginningsOf));
  const paramLists: ParamList[] = [];
  const places = new Map<string, number>();
  const routeParams = namesByRoute.map((names) => {
    const key = names.join();
    if (!places.has(key)) {
      const sites = beginningsOf(names).map((beginning) => common.indexOf(beginning));
      places.set(key, paramLists.push({ names: names.map(asKey), sites }) - 1);
    }
    return places.get(key)!;
  });
  return { paramLists, routeParams };
}

/**
 * Cuts the first `count` values out of a path; `bounds` has the start and end of each.
 *
 * The branches are alike on purpose. V8 makes a store fast only while that statement sees one key on one shape of
 * object, so each of the commonest has a statement to itself.
 */
export function sliceParams(
  { names, sites }: ParamList,
  path: string,
  bounds: Int32Array,
  count: number,
): Record<string, string> {
  const params: Record<string, string> = {};
  for (let i = 0; i < count; i++) {
    const name = names[i]!;
    const value = path.slice(bounds[2 * i], bounds[2 * i + 1]);
    const site = sites[i];
    if (site === 0) params[name] = value;
    else if (site === 1) params[name] = value;
    else if (site === 2) params[name] = value;
    else if (site === 3) params[name] = value;
    else if (site === 4) params[name] = value;
    else if (site === 5) params[name] = value;
    else params[name] = value;
  }
  return params;
}

/** The engine's own copy of a name, as a literal in the precompiled table is. Only that makes a fast key. */
function asKey(name: string): string {
  return Object.keys({ [name]: 0 })[0]!;
}

/** `a`, `a,b` and `a,b,c` for the names a, b and c. */
function beginningsOf(names: readonly string[]): string[] {
  return names.map((_, i) => names.slice(0, i + 1).join());
}

function commonest(items: readonly string[]): string[] {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...counts.keys()].sort((a, b) => counts.get(b)! - counts.get(a)!).slice(0, SITES);
}
