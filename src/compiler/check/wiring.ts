import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { handlerCodes } from '../diagnostics/handler-codes.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { STANDARD_SERVICES, type ClassRef, type Unproven, type WiringManifest } from '../manifest/wiring.js';
import { checkServiceGraph } from './wiring-graph.js';

/** What the check needs to know of the rest of the app. */
export interface WiringCheckOptions {
  readonly hasExtensions: boolean;
}

/** Whether a registration that the compiler cannot read might supply it, which the boot then verifies. */
function mayBeRegistered(
  need: Unproven,
  { unread }: WiringManifest,
  { hasExtensions }: WiringCheckOptions,
): boolean {
  if (need.kind === 'binder') return hasExtensions || unread.includes('binders');
  if (typeof need.key !== 'string' && need.key.origin === 'app') return unread.includes('classes');
  return hasExtensions || unread.includes('keys');
}

function whyUnbuildable({ origin, isAbstract }: ClassRef): string {
  if (isAbstract) return 'is abstract';
  return origin === 'app' ? 'has no public constructor' : 'comes from a package';
}

function missing(need: Unproven, { bindings, binders }: WiringManifest): Diagnostic {
  const { source, chain } = need;
  if (need.kind === 'binder') {
    return diagnostic(
      handlerCodes.unboundModel,
      source,
      need.param,
      need.typeText,
      didYouMean(need.param, binders),
    );
  }
  const { key } = need;
  if (typeof key !== 'string')
    return diagnostic(handlerCodes.unboundClass, source, key.name, whyUnbuildable(key), chain);
  const bound = bindings.map((binding) => binding.key).filter((other) => typeof other === 'string');
  return diagnostic(
    handlerCodes.unboundKey,
    source,
    key,
    chain,
    didYouMean(key, [...bound, ...STANDARD_SERVICES.values()]),
  );
}

/** Finds missing bindings, cycles, and singletons that would outlive what they hold. */
export function checkWiring(wiring: WiringManifest, options: WiringCheckOptions): Diagnostic[] {
  const unbound = wiring.unproven.filter((need) => !mayBeRegistered(need, wiring, options));
  return [...unbound.map((need) => missing(need, wiring)), ...checkServiceGraph(wiring)];
}
