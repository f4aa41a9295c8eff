import { inReadingOrder, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import { perObject } from '../per-object.js';
import type { Scan, ScannedApp } from '../scan/scanner.js';
import { checkMiddleware } from './middleware.js';
import { checkRoutes } from './routes.js';
import { checkWiring } from './wiring.js';

const checkRoutesOnce = perObject(checkRoutes);

/** All that there is to say about an app: what the scan reported, and what follows from its result. */
export function checkApp({ app, diagnostics }: Scan): Diagnostic[] {
  const all = [...diagnostics, ...(app ? checkScanned(app) : [])];
  const isSyntax = ({ code }: Diagnostic): boolean => code === projectCodes.syntaxError.code;
  // Whatever else seems wrong in a file that does not parse may only be a result of that.
  const unparsed = new Set(all.filter(isSyntax).map(({ location }) => location.file));
  return inReadingOrder(all.filter((found) => isSyntax(found) || !unparsed.has(found.location.file)));
}

function checkScanned({ declared, wiring, extensions }: ScannedApp): Diagnostic[] {
  const hasExtensions = extensions.some(({ enabled, providers }) => enabled && providers.length > 0);
  // Where names may come from code that the compiler can't read, an unknown one fails at boot instead.
  const knowsAllMiddleware = wiring.middlewareNamesComplete && !hasExtensions;
  return [
    ...checkRoutesOnce(declared),
    ...(knowsAllMiddleware ? checkMiddleware(declared, wiring.middlewareNames) : []),
    ...checkWiring(wiring, { hasExtensions }),
  ];
}
