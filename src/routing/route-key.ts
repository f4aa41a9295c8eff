/** Stands in a route's methods for every method. */
export const ANY = 'ANY';

/** Stands in a route's methods for a fallback, whose path is the prefix that it covers. */
export const FALLBACK = 'FALLBACK';

/** What the table knows of a route. */
export interface RouteSpec {
  /** In upper case. */
  readonly methods: readonly string[];
  /** The whole pattern, as `joinPaths` gives it. */
  readonly path: string;
}

/** Names a route the same way at compile time and at boot: `PUT|PATCH /posts/{id}`. */
export function routeKey({ methods, path }: RouteSpec): string {
  return `${methods.length === 1 ? methods[0] : methods.join('|')} ${path}`;
}

/** Puts a path under a prefix. The result has a leading slash and, unless it is the root, no trailing one. */
export function joinPaths(prefix: string, path: string): string {
  const head = prefix === '/' ? '' : prefix;
  const joined = path.startsWith('/') ? head + path : `${head}/${path}`;
  return joined.length > 1 && joined.endsWith('/') ? joined.slice(0, -1) : joined;
}
