import { Flattener } from './flatten.js';
import { parsePattern } from './pattern.js';
import { routeKey, type RouteSpec } from './route-key.js';
import { addEntry, type TrieNode } from './trie.js';
import { variantsOf } from './variants.js';

/** What the matcher needs, as plain data that survives JSON. */
export interface RouteTable {
  /** The `routeKey` of each route, in order. */
  readonly routes: readonly string[];
  /** Each distinct list of parameter names. */
  readonly paramLists: readonly (readonly string[])[];
  /** For each route, its place in `paramLists`. */
  readonly routeParams: readonly number[];
  /** Each method has a trie of its own, which starts at the cell `root`. */
  readonly tries: readonly { readonly method: string; readonly root: number }[];
  /** The static text of the tries' nodes, end to end. */
  readonly labels: string;
  /** The tries as a JSON array of numbers. As text it loads faster, and the type checker need not read it. */
  readonly cells: string;
}

/** Builds the table of some routes, of which the first that matches wins. Throws a `PatternError` on a bad path. */
export function buildTable(routes: readonly RouteSpec[]): RouteTable {
  const roots = new Map<string, TrieNode>();
  const paramLists: string[][] = [];
  const listPlaces = new Map<string, number>();
  const routeParams: number[] = [];

  for (const [route, { methods, path }] of routes.entries()) {
    const pattern = parsePattern(path);
    for (const [form, variant] of variantsOf(pattern).entries()) {
      for (const method of methods) addEntry(roots, method, { route, form, variant });
    }
    const names = pattern.params.map(({ name }) => name);
    const key = names.join();
    if (!listPlaces.has(key)) listPlaces.set(key, paramLists.push(names) - 1);
    routeParams.push(listPlaces.get(key)!);
  }

  const flat = new Flattener();
  const tries = [...roots].map(([method, root]) => ({ method, root: flat.add(root) }));
  const cells = JSON.stringify(flat.cells);
  return { routes: routes.map(routeKey), paramLists, routeParams, tries, labels: flat.labels, cells };
}

/** The names of a route's parameters, in order. */
export function tableParams(table: RouteTable, index: number): readonly string[] {
  return table.paramLists[table.routeParams[index]!]!;
}

/** The pattern of a route. */
export function tablePath(table: RouteTable, index: number): string {
  const key = table.routes[index]!;
  return key.slice(key.indexOf(' ') + 1);
}
