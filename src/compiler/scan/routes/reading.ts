import type { ts } from 'ts-morph';
import { Group } from '../../../routing/groups.js';
import { diagnostic, type CatalogueEntry, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { routeCodes } from '../../diagnostics/route-codes.js';
import type { ScanContext } from '../context.js';
import { Machine, type Host } from '../interpreter/machine.js';
import { HOLE, type Value } from '../interpreter/values.js';
import { Collector } from './collector.js';
import { Controllers } from './controllers.js';
import { Providers } from './providers.js';
import { routerKind } from './router-types.js';
import { AbstractRouter } from './router.js';

/** One reading of an app's routes: the interpreter, and what it has been taught about Helix. */
export class Reading implements Host {
  readonly machine: Machine;
  readonly collector = new Collector();
  readonly controllers = new Controllers(this);
  readonly providers = new Providers(this);
  readonly application = new AbstractRouter(this).value;
  readonly diagnostics: Diagnostic[] = [];

  constructor(readonly context: ScanContext) {
    this.machine = new Machine(context, this);
  }

  /** Reports a diagnostic, unless the code being read does not run. */
  report<A extends readonly unknown[]>(entry: CatalogueEntry<A>, node: ts.Node, ...args: A): void {
    if (!this.machine.flow.dead) this.diagnostics.push(diagnostic(entry, this.context.locate(node), ...args));
  }

  /** Reads a route file or a phase of a provider, in an outermost group of its own. */
  section(read: () => unknown): void {
    this.machine.refuel();
    this.collector.within(new Group(), read);
  }

  provide(symbol: ts.Symbol): Value | undefined {
    return this.context.helixName(symbol) === 'Route' ? this.application : undefined;
  }

  recognise(receiver: ts.Expression, method: string | undefined): Value | undefined {
    const kind = routerKind(this.context, receiver, method);
    if (kind !== 'router') return kind && this.application;
    return new AbstractRouter(this, new Group(new Group(), HOLE)).value;
  }

  lost(site: ts.Node): void {
    this.collector.incomplete ||= !this.machine.flow.dead;
    this.report(routeCodes.notFollowed, site, 'this call, which is handed a router');
  }
}
