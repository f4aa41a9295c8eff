import { ts } from 'ts-morph';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { WiringManifest } from '../../manifest/wiring.js';
import type { HandlerSite, ScanContext } from '../context.js';
import { classRef, isInApp } from './class-ref.js';
import { readClass } from './classes.js';
import type { DeclaredClass } from './declared.js';
import { Inventory } from './inventory.js';
import { linkHandlers } from './link-handlers.js';
import { distinctMiddleware } from './middleware-exports.js';
import { pairPolicies } from './policies.js';
import { readFile } from './read-file.js';
import { ServiceLinker } from './service-linker.js';
import { spareClasses } from './spare-classes.js';

/** The controllers that no file of the app declares: a package's, and those that a function returned. */
function otherControllers(context: ScanContext, controllers: readonly ts.Symbol[]): DeclaredClass[] {
  return controllers.flatMap((symbol) => {
    const node = symbol.valueDeclaration;
    return node && !(ts.isClassLike(node) && isInApp(context, node))
      ? [readClass(context, symbol, node)]
      : [];
  });
}

function controllerAliases(
  context: ScanContext,
  sites: readonly HandlerSite[],
): WiringManifest['controllerAliases'] {
  const aliases = new Map<string, ts.Symbol>();
  for (const site of sites) {
    if (site.kind === 'action' && site.alias !== undefined) aliases.set(site.alias, site.controller);
  }
  return [...aliases].map(([alias, symbol]) => ({ alias, class: classRef(context, symbol) }));
}

/** Works out what every handler is given, and how the container builds each class that this takes. */
export function scanWiring(context: ScanContext, sites: readonly HandlerSite[]): WiringManifest {
  const report = (found: Diagnostic): void => context.report(found);
  const files = context.appFiles.map((file) => readFile(context, file));
  const controllers = [
    ...new Set(sites.flatMap((site) => (site.kind === 'action' ? [site.controller] : []))),
  ];
  const inventory = new Inventory(files, otherControllers(context, controllers));
  const controllerIds = new Set(controllers.map((symbol) => classRef(context, symbol).id));
  const services = new ServiceLinker(inventory, controllerIds, report);

  // Handlers go first, so that the chain in a message starts at a route wherever it can.
  const handlers = linkHandlers(context, { inventory, services, report }, sites);
  const middleware = distinctMiddleware(
    context,
    files.flatMap((file) => file.middleware),
  );
  const policies = pairPolicies([...inventory.classes.values()]);
  for (const { class: ref, source } of [...middleware, ...files.flatMap((file) => file.uses)]) {
    if (ref) services.use(ref, { chain: [], source });
  }
  const routed = [...controllerIds].flatMap((id) => inventory.classes.get(id)?.contracts ?? []);
  const routedOrExtended = new Set([...controllerIds, ...routed.map(({ id }) => id)]);
  for (const { controller, policy } of policies) {
    const source = inventory.classes.get(policy.id)?.source;
    if (source && routedOrExtended.has(controller.id))
      services.use(policy, { chain: [controller.name], source });
  }
  for (const binding of inventory.bindings) services.follow(binding);
  for (const declared of spareClasses(inventory, files)) services.offer(declared);

  const names = [...middleware.map(({ name }) => name), ...files.flatMap((file) => file.middlewareAliases)];
  return {
    ...handlers,
    controllerAliases: controllerAliases(context, sites),
    factories: services.factories,
    bindings: inventory.bindings,
    binders: [...inventory.binders],
    unproven: services.unproven,
    unread: [...inventory.unread],
    policies,
    middleware: middleware.map((entry) => ({ name: entry.name, export: entry.export })),
    middlewareNames: [...new Set(names)],
    middlewareNamesComplete: !inventory.unread.has('middleware'),
  };
}
