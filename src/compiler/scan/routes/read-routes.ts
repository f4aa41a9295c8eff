import { ts } from 'ts-morph';
import type { Diagnostic } from '../../diagnostics/diagnostic.js';
import { routeCodes } from '../../diagnostics/route-codes.js';
import { groupBy } from '../../manifest/group-by.js';
import type { ScanContext } from '../context.js';
import type { Entries } from '../entries.js';
import { callFunction } from '../interpreter/calls.js';
import { valueOfSymbol } from '../interpreter/declarations.js';
import { evaluate } from '../interpreter/expressions.js';
import { optionsOf, UNDEFINED, UNKNOWN } from '../interpreter/values.js';
import { defaultExport } from '../project/exports.js';
import type { Declaration } from './collector.js';
import { Reading } from './reading.js';
import { settle, type SettledRoutes } from './settle.js';
import { findStrays, isUnused } from './strays.js';

export interface RouteReading extends SettledRoutes {
  readonly diagnostics: readonly Diagnostic[];
  /** The files whose code was read, as opposed to merely their declarations; missing when it may be any. */
  readonly filesRead: ReadonlySet<string> | undefined;
}

/** Reads an app's routes in the order in which its boot declares them, without running any of it. */
export function readRoutes(context: ScanContext, { routeFiles, providers, unloaded }: Entries): RouteReading {
  const reading = new Reading(context);
  const { machine } = reading;
  for (const { symbol, node } of providers) reading.providers.register(valueOfSymbol(symbol, machine), node);
  for (const file of routeFiles) {
    const before = reading.collector.declarations.length;
    reading.section(() => readRouteFile(reading, file));
    const others = routeFiles.filter((other) => other !== file);
    reportCalledFiles(reading, reading.collector.declarations.slice(before), file, others);
  }
  reading.providers.bootAll();
  const strays = findStrays(reading).filter((call) => !unloaded.has(call.getSourceFile()));
  for (const call of strays) readStray(reading, call);

  const settled = settle(reading);
  const closures = settled.sites.flatMap((site) => (site.kind === 'closure' ? [site.closure] : []));
  const files = [...routeFiles, ...machine.entered, ...closures].map((node) => node.getSourceFile().fileName);
  return {
    ...settled,
    diagnostics: reading.diagnostics,
    filesRead: strays.length > 0 ? undefined : new Set(files),
  };
}

function readRouteFile(reading: Reading, file: ts.SourceFile): void {
  const { context, machine, application } = reading;
  const symbol = defaultExport(context, file);
  const node = symbol?.valueDeclaration?.getSourceFile() === file ? symbol.valueDeclaration : file;
  const options = optionsOf(symbol ? valueOfSymbol(symbol, machine) : UNKNOWN);
  const isCallable = (): boolean =>
    !!symbol && context.checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
  machine.flow.fork(
    node,
    options.map((option) => () => {
      if (option.kind === 'function') callFunction(option, UNDEFINED, [application], node, machine);
      else if (isCallable()) reading.lost(node);
      else reading.report(routeCodes.noRouteFunction, node);
    }),
  );
}

/** A route file that another mounts in a group is still loaded by itself, where it lacks the group's guards. */
function reportCalledFiles(
  reading: Reading,
  declared: readonly Declaration[],
  caller: ts.SourceFile,
  others: readonly ts.SourceFile[],
): void {
  const { context, machine } = reading;
  const callsByFile = groupBy(declared, ({ call }) => call.getSourceFile());
  for (const file of others.filter((other) => callsByFile.has(other))) {
    const symbol = defaultExport(context, file);
    const main = symbol && valueOfSymbol(symbol, machine);
    if (main?.kind !== 'function') continue;
    const isInside = ({ call }: Declaration): boolean =>
      !!ts.findAncestor(call, (node) => node === main.node);
    if (callsByFile.get(file)?.some(isInside))
      reading.report(routeCodes.routeFileCalled, main.node, context.locate(caller).file);
  }
}

/** The handler of such a route must still be checked, or it could be called with the wrong arguments. */
function readStray(reading: Reading, call: ts.CallExpression): void {
  const { collector, machine } = reading;
  if (collector.visited.has(call) || isUnused(reading, call)) return;
  collector.incomplete = true;
  reading.section(() => machine.flow.blindly(call, () => evaluate(call, machine.globals)));
}
