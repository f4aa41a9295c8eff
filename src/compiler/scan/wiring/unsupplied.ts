import { diagnostic, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { handlerCodes } from '../../diagnostics/handler-codes.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import type { DeclaredParameter } from './declared.js';
import type { Inventory } from './inventory.js';

/** The route of a handler whose parameter is at fault. */
export interface RouteInQuestion {
  readonly label: string;
  /** The parameters of the route that the handler does not take. */
  readonly spareParams: readonly string[];
}

/** The error for a parameter whose type is not what its author took it for. */
export function mistakeIn({ meaning, name }: DeclaredParameter): Diagnostic | undefined {
  if (meaning.kind === 'global') return diagnostic(handlerCodes.globalType, meaning.source, meaning.name);
  if (meaning.kind !== 'unresolved') return undefined;
  return diagnostic(handlerCodes.unresolvedType, meaning.source, meaning.name, name);
}

function suggestParam(name: string, { spareParams }: RouteInQuestion): string {
  const spare = spareParams.map((param) => `{${param}}`).join(', ');
  return didYouMean(name, spareParams) || (spare && ` The route has ${spare}.`);
}

/** The error for a parameter that nothing supplies: a handler's if there is a route, else a constructor's. */
export function whyUnsupplied(
  inventory: Inventory,
  { name, source, typeText, meaning }: DeclaredParameter,
  chain: readonly string[],
  route?: RouteInQuestion,
): Diagnostic {
  const suggestion = route ? suggestParam(name, route) : '';
  if (meaning.kind === 'misplaced-input')
    return diagnostic(handlerCodes.misplacedInput, source, typeText, chain);
  const key = inventory.keyFor(meaning);
  if (typeof key === 'object')
    return diagnostic(handlerCodes.modelWithoutParameter, source, key.name, name, suggestion);
  if (meaning.kind === 'contract') {
    const classes = inventory.implementersOf(meaning.contract).map((ref) => ref.name);
    return classes.length > 0
      ? diagnostic(handlerCodes.severalImplementers, source, typeText, classes, chain)
      : diagnostic(
          handlerCodes.noImplementer,
          source,
          typeText,
          chain,
          didYouMean(name, route?.spareParams ?? []),
        );
  }
  return route
    ? diagnostic(handlerCodes.unsuppliedParameter, source, name, typeText, route.label, suggestion)
    : diagnostic(handlerCodes.unsuppliedConstructor, source, name, typeText, chain);
}
