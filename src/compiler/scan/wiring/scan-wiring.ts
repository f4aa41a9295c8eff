import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import type { ClassRef, WiringManifest } from '../../manifest/wiring.js';
import type { HandlerSite, ScanContext } from '../context.js';
import { classRef } from './class-ref.js';
import { controllerAliases, otherControllers, withImportableController } from './controllers.js';
import { Inventory } from './inventory.js';
import { linkHandlers } from './link-handlers.js';
import { distinctMiddleware } from './middleware-exports.js';
import { pairPolicies, policiesInUse } from './policies.js';
import { readFile } from './read-file.js';
import { ServiceLinker } from './service-linker.js';
import { spareClasses } from './spare-classes.js';

/** Works out what every handler is given, and how the container builds each class that this takes. */
export function scanWiring(context: ScanContext, found: readonly HandlerSite[]): WiringManifest {
  const report = (mistake: Diagnostic): void => context.report(mistake);
  const sites = found.map((site) => withImportableController(context, site));
  const controllers = [
    ...new Set(sites.flatMap((site) => (site.kind === 'action' ? [site.controller] : []))),
  ];
  const controllerIds = new Set(controllers.map((symbol) => classRef(context, symbol).id));
  const files = context.appFiles.map((file) => readFile(context, file));
  const inventory = new Inventory(files, otherControllers(context, controllers));
  // No convention may lead the container to a class whose arguments only the app knows.
  const isInjectable = (ref?: ClassRef): boolean =>
    !ref || !inventory.isHandBuilt(ref) || inventory.canBuild(ref);
  const middleware = distinctMiddleware(
    context,
    files.flatMap((file) => file.middleware.filter((entry) => isInjectable(entry.class))),
  );
  const policies = pairPolicies([...inventory.classes.values()]).filter(({ policy }) => isInjectable(policy));

  // Handlers go first, so that the chain in a message starts at a route wherever it can.
  const services = new ServiceLinker(inventory, controllerIds, report);
  const handlers = linkHandlers(context, { inventory, services, report }, sites);
  const conventional = [...middleware, ...policiesInUse(inventory, policies, controllerIds)];
  for (const use of files.flatMap((file) => file.uses))
    services.use(use.class, { chain: [], source: use.source });
  for (const { class: ref, source } of conventional) if (ref) services.presume(ref, source);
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
