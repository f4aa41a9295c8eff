import { BUILT_IN_MIDDLEWARE } from '../../routing/middleware-name.js';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { routeCodes } from '../diagnostics/route-codes.js';
import { didYouMean } from '../diagnostics/suggest.js';
import type { DeclaredRoutes } from '../manifest/routes.js';

/** Reports each middleware name that is neither built in nor among the app's `names`. */
export function checkMiddleware({ middlewareUses }: DeclaredRoutes, names: readonly string[]): Diagnostic[] {
  const known = new Set([...BUILT_IN_MIDDLEWARE, ...names]);
  return middlewareUses
    .filter(({ name }) => !known.has(name))
    .map(({ name, source }) =>
      diagnostic(routeCodes.unknownMiddleware, source, name, didYouMean(name, known)),
    );
}
