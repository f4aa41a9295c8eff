import { parsePattern } from '../../routing/pattern.js';
import { FALLBACK, routeKey } from '../../routing/route-key.js';
import { findShadowed } from '../../routing/shadowing.js';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { routeCodes } from '../diagnostics/route-codes.js';
import type { ManifestRoute } from '../manifest/manifest.js';
import { accompanies, type DeclaredName, type DeclaredRoutes } from '../manifest/routes.js';
import type { SourceLocation } from '../manifest/source.js';
import { backtracksCatastrophically } from './backtracking.js';

/** What is wrong with the routes among themselves. */
export function checkRoutes({ routes, names }: DeclaredRoutes): Diagnostic[] {
  return [
    ...checkNames(names),
    ...checkReach(routes),
    ...routes.flatMap(({ route }) => checkConstraints(route)),
  ];
}

function checkNames(names: readonly DeclaredName[]): Diagnostic[] {
  const earlier = new Map<string, DeclaredName[]>();
  return names.flatMap((named) => {
    const others = earlier.get(named.name) ?? [];
    const first = others.find((other) => accompanies(other, named) || accompanies(named, other));
    if (!first) {
      earlier.set(named.name, [...others, named]);
      return [];
    }
    const owner = `${first.path ?? 'a route'} at ${place(first.source)}`;
    return [diagnostic(routeCodes.duplicateName, named.source, named.name, owner)];
  });
}

function checkReach(all: DeclaredRoutes['routes']): Diagnostic[] {
  const routes = all.filter(({ route }) => route.methods[0] !== FALLBACK);
  return findShadowed(routes.map(({ route }) => route)).flatMap(({ route, by }) => {
    const [later, earlier] = [routes[route], routes[by]];
    if (!later || !earlier || !accompanies(earlier, later)) return [];
    const culprit = `${routeKey(earlier.route)} at ${place(earlier.route.source)}`;
    return [diagnostic(routeCodes.unreachableRoute, later.route.source, routeKey(later.route), culprit)];
  });
}

function checkConstraints({ path, source }: ManifestRoute): Diagnostic[] {
  if (!path.includes(':')) return [];
  return parsePattern(path).params.flatMap(({ name, constraint }) =>
    constraint && backtracksCatastrophically(constraint.source)
      ? [diagnostic(routeCodes.catastrophicConstraint, source, name, constraint.source)]
      : [],
  );
}

function place({ file, line }: SourceLocation): string {
  return `${file}:${line}`;
}
