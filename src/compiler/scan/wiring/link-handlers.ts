import { diagnostic } from '../../diagnostics/diagnostic.js';
import { handlerCodes } from '../../diagnostics/handler-codes.js';
import { isPlain, type Handler, type Parameter, type WiringManifest } from '../../manifest/wiring.js';
import type { HandlerSite, ScanContext } from '../context.js';
import { classRef } from './class-ref.js';
import { classify, type Linking } from './classify.js';
import { handlerId, readHandler } from './signatures.js';

type LinkedHandler = Handler & { readonly routes: string[] };

/** Text that is equal for parameters that one dispatch function can serve. */
function signatureOf(parameters: readonly Parameter[]): string {
  return isPlain(parameters) ? '' : JSON.stringify(parameters.map(({ argument }) => argument));
}

function linkHandler(context: ScanContext, linking: Linking, site: HandlerSite): LinkedHandler {
  const { facts, parameters } = readHandler(context, site);
  if (site.kind === 'closure') {
    const linked = classify(linking, site, site.key ?? 'a closure', parameters);
    return { kind: 'closure', ...facts, routes: [], parameters: linked };
  }
  const { method } = site;
  const controller = classRef(context, site.controller);
  const demand = { chain: [site.key ?? 'a route'], source: context.locate(site.node) };
  if (controller.origin === 'app') linking.services.need(controller, demand);
  else if (linking.services.canImport(controller, demand)) linking.services.use(controller, demand);
  const linked = classify(linking, site, `${controller.name}.${method}`, parameters);
  return { kind: 'action', ...facts, routes: [], controller, method, parameters: linked };
}

/** At boot a closure is known only by its method and path, so those must settle what it is given. */
function closureChecker(context: ScanContext): (site: HandlerSite, signature: string) => void {
  const firstByRoute = new Map<string, { site: HandlerSite; signature: string }>();
  return (site, signature) => {
    if (site.key === undefined) {
      if (signature !== '')
        context.report(diagnostic(handlerCodes.computedClosure, context.locate(site.node)));
      return;
    }
    const first = firstByRoute.get(site.key);
    if (!first) {
      firstByRoute.set(site.key, { site, signature });
    } else if (first.signature !== signature) {
      const { file, line } = context.locate(first.site.node);
      context.report(
        diagnostic(handlerCodes.ambiguousClosure, context.locate(site.node), site.key, `${file}:${line}`),
      );
    }
  };
}

/** Gives each site its handler. Sites share one when they have the same function and the same arguments. */
export function linkHandlers(
  context: ScanContext,
  linking: Linking,
  sites: readonly HandlerSite[],
): Pick<WiringManifest, 'handlers' | 'siteHandlers'> {
  const checkClosure = closureChecker(context);
  const known = new Map<string, { index: number; handler: LinkedHandler }>();
  const siteHandlers = sites.map((site) => {
    const handler = linkHandler(context, linking, site);
    const signature = signatureOf(handler.parameters);
    if (site.kind === 'closure') checkClosure(site, signature);
    const id = `${handlerId(context, site)} ${signature}`;
    const entry = known.get(id) ?? { index: known.size, handler };
    known.set(id, entry);
    if (site.key !== undefined) entry.handler.routes.push(site.key);
    return entry.index;
  });
  return { handlers: [...known.values()].map(({ handler }) => handler), siteHandlers };
}
