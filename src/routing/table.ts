import { Flattener } from './flatten.js';
import { gatherParamLists, type ParamList } from './param-lists.js';
import { parsePattern } from './pattern.js';
import { routeKey, type RouteSpec } from './route-key.js';
import { addEntry, type TrieNode } from './trie.js';
import { variantsOf } from './variants.js';

/** What the matcher needs, as plain data that survives JSON. */
export interface RouteTable {
  /** The `routeKey` of each route, in order. */
  readonly routes: readonly string[];
  /** Each distinct list of parameter names. */
  readonly paramLists: readonly ParamList[];
  /** For each route, its place in `paramLists`. */
  readonly routeParams: readonly number[];
  /** Each method has a trie of its own, which starts at the cell `root`. */
  readonly tries: readonly { readonly method: string; readonly root: number }[];
  /** The tries as a JSON array of numbers. As text it loads faster, and the type checker need not read it. */
  readonly cells: string;
}

/** Builds the table of some routes, of which the first that matches wins. Throws a `PatternError` on a bad path. */
export function buildTable(routes: readonly RouteSpec[]): RouteTable {
  const patterns = routes.map(({ path }) => parsePattern(path));
  const { paramLists, routeParams } = gatherParamLists(
    patterns.map(({ params }) => params.map(({ name }) => name)),
  );

  const roots = new Map<string, TrieNode>();
  for (const [route, { methods }] of routes.entries()) {
    for (const [form, variant] of variantsOf(patterns[route]!).entries()) {
      for (const method of methods) addEntry(roots, method, { route, form, variant });
    }
  }

  const flat = new Flattener(routeParams);
  const tries = [...roots].map(([method, root]) => ({ method, root: flat.add(root) }));
  return { routes: routes.map(routeKey), paramLists, routeParams, tries, cells: JSON.stringify(flat.cells) };
}

/** The names of a route's parameters, in order. */
export function tableParams(table: RouteTable, index: number): readonly string[] {
  return table.paramLists[table.routeParams[index]!]!.names;
}

/** The pattern of a route. */
export function tablePath(table: RouteTable, index: number): string {
  const key = table.routes[index]!;
  return key.slice(key.indexOf(' ') + 1);
}
