import { ts } from 'ts-morph';
import { relativeTo } from '../cache/paths.js';
import { diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import type { ExportRef } from '../manifest/source.js';
import type { ScanContext } from './context.js';
import { declaredName, defaultExport, exportsOf } from './project/exports.js';
import type { ProjectContext } from './project/project-context.js';
import { reportUnloaded } from './unloaded.js';

/** What Helix loads because of where it lies. */
export interface Entries {
  readonly routeFiles: readonly ts.SourceFile[];
  readonly configFiles: readonly ts.SourceFile[];
  readonly providers: readonly Provider[];
  /** Files that look like route files, but that nothing loads. */
  readonly unloaded: ReadonlySet<ts.SourceFile>;
}

interface Provider {
  readonly symbol: ts.Symbol;
  readonly node: ts.Node;
  readonly ref: ExportRef;
}

/** Finds the route files, config files and providers, each in the order of their files' names. */
export function findEntries(context: ProjectContext, sources: readonly string[]): Entries {
  const filesIn = (place: RegExp): ts.SourceFile[] =>
    context.appFiles.filter(({ fileName }) => place.test(relativeTo(context.root, fileName)));
  const entriesIn = (place: RegExp): ts.SourceFile[] =>
    filesIn(place).filter((file) => !isHelper(context, file));
  const configFiles = entriesIn(/^config\/[^/]+\.[cm]?ts$/);
  for (const file of configFiles.filter((one) => !defaultExport(context, one)))
    context.report(diagnostic(projectCodes.configWithoutDefault, context.locate(file)));
  const nested = filesIn(/^routes\/.+\//).filter((file) => defaultExport(context, file));
  const providerFiles = filesIn(/^app\/providers\//);
  const providers = new Map(
    providerFiles.flatMap((file) => providersIn(context, file)).map((one) => [one.symbol, one]),
  );
  for (const file of providerFiles) reportUnexported(context, file);
  return {
    routeFiles: entriesIn(/^routes\/[^/]+\.(?:[cm]?ts|tsx)$/),
    configFiles,
    providers: [...providers.values()],
    unloaded: reportUnloaded(context, nested, sources),
  };
}

/** A file without a default export may be there for other files to import, or hold nothing but types. */
function isHelper(context: ProjectContext, file: ts.SourceFile): boolean {
  if (defaultExport(context, file)) return false;
  const own = file.statements.filter((node) => !ts.isImportDeclaration(node));
  const isType = (node: ts.Node): boolean =>
    ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node);
  return (own.length > 0 && own.every(isType)) || context.modules.isImported(file.fileName, context.program);
}

function providersIn(context: ScanContext, file: ts.SourceFile): Provider[] {
  const from = relativeTo(context.root, file.fileName);
  return exportsOf(context, file)
    .flatMap(([exported, symbol]) => {
      const node = symbol.valueDeclaration;
      if (!node || !ts.isClassLike(node) || !isProvider(context, node)) return [];
      return [{ symbol, node, ref: { from, isPackage: false, exported, name: declaredName(symbol) } }];
    })
    .sort((a, b) => (a.node.parent === file && b.node.parent === file ? a.node.pos - b.node.pos : 0));
}

/** A provider that its own file mentions again may be a base class, or be registered by hand. */
function reportUnexported(context: ScanContext, file: ts.SourceFile): void {
  for (const node of file.statements.filter(ts.isClassDeclaration)) {
    const { name } = node;
    if (!name || file.text.split(name.text).length > 2 || !isProvider(context, node)) continue;
    if (context.exportOf(context.checker.getTypeAtLocation(node).symbol)) continue;
    context.report(diagnostic(projectCodes.providerNotExported, context.locate(name), name.text));
  }
}

function isProvider(context: ScanContext, node: ts.ClassLikeDeclaration): boolean {
  const inherits = (type: ts.Type): boolean => {
    if (context.helixName(type.getSymbol()) === 'ServiceProvider') return true;
    const declared = (type as Partial<ts.TypeReference>).target ?? type;
    return (declared.isIntersection() ? declared.types : (declared.getBaseTypes() ?? [])).some(inherits);
  };
  const isAbstract = ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Abstract;
  return !isAbstract && inherits(context.checker.getTypeAtLocation(node));
}
