import type { ManifestRoute } from './manifest.js';
import type { SourceLocation } from './source.js';

/** Something that is declared only if each of some conditions, numbered here, goes one way. */
export interface Guarded {
  readonly arms: readonly number[];
}

/** A route's name. `path` is missing when it is computed. */
export interface DeclaredName extends Guarded {
  readonly name: string;
  readonly path: string | undefined;
  readonly source: SourceLocation;
}

/** What the route reader found, with all that the checks need. */
export interface DeclaredRoutes {
  readonly routes: readonly (Guarded & { readonly route: ManifestRoute })[];
  readonly names: readonly DeclaredName[];
  readonly namesComplete: boolean;
  readonly globalMiddleware: readonly string[];
  /** Each place where a middleware is given by name. */
  readonly middlewareUses: readonly { readonly name: string; readonly source: SourceLocation }[];
}

/** Whether `a` is certain to be declared whenever `b` is. */
export function accompanies(a: Guarded, b: Guarded): boolean {
  return a.arms.every((arm) => b.arms.includes(arm));
}
