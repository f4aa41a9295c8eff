import { ts } from 'ts-morph';
import type { WiringManifest } from '../../manifest/wiring.js';
import type { HandlerSite, ScanContext } from '../context.js';
import { classRef, isInApp } from './class-ref.js';
import { readClass } from './classes.js';
import type { DeclaredClass } from './declared.js';

/** A class that a function returns can be imported only as the constant that holds it: `crudOf(Post)`. */
export function withImportableController(context: ScanContext, site: HandlerSite): HandlerSite {
  if (site.kind !== 'action' || !ts.findAncestor(site.controller.valueDeclaration, ts.isFunctionLike))
    return site;
  const written = ts.isArrayLiteralExpression(site.node) ? site.node.elements[0] : site.node;
  const named = written && context.checker.getSymbolAtLocation(written);
  const constant = named && context.resolve(named);
  const holdsClass =
    constant && context.checker.getTypeOfSymbol(constant).getConstructSignatures().length > 0;
  return holdsClass && context.exportOf(constant) ? { ...site, controller: constant } : site;
}

/** The controllers that no file of the app declares: a package's, and those that a function returned. */
export function otherControllers(context: ScanContext, controllers: readonly ts.Symbol[]): DeclaredClass[] {
  return controllers.flatMap((symbol) => {
    const node = symbol.valueDeclaration;
    return node && !(ts.isClassLike(node) && isInApp(context, node))
      ? [readClass(context, symbol, node)]
      : [];
  });
}

/** The classes that `'Name@method'` handlers mean. */
export function controllerAliases(
  context: ScanContext,
  sites: readonly HandlerSite[],
): WiringManifest['controllerAliases'] {
  const aliases = new Map<string, ts.Symbol>();
  for (const site of sites) {
    if (site.kind === 'action' && site.alias !== undefined) aliases.set(site.alias, site.controller);
  }
  return [...aliases].map(([alias, symbol]) => ({ alias, class: classRef(context, symbol) }));
}
