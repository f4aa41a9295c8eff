import { isDeepStrictEqual } from 'node:util';
import { ts } from 'ts-morph';
import type { HandlerSite } from '../context.js';
import type { Entries } from '../entries.js';
import { changesIn } from '../interpreter/mutation.js';
import type { ProjectContext } from '../project/project-context.js';
import { readRoutes, type RouteReading } from './read-routes.js';
import type { SettledRoutes } from './settle.js';
import { candidatesIn, isRouterCall } from './strays.js';

/** Reads routes, and reads them again only after a change that can bear on them. */
export class RouteReader {
  #last: { reading: RouteReading; files: ReadonlyMap<string, ts.SourceFile> } | undefined;

  /** `declared` is the very same object for as long as the routes have not been read again. */
  read(context: ProjectContext, entries: Entries): SettledRoutes {
    const reading = this.#reuse(context) ?? readRoutes(context, entries);
    this.#last = { reading, files: new Map(context.appFiles.map((file) => [file.fileName, file])) };
    reading.diagnostics.forEach(context.report);
    return reading;
  }

  #reuse(context: ProjectContext): RouteReading | undefined {
    if (!this.#last || !context.changed) return undefined;
    const { reading, files } = this.#last;
    const isHarmless = (name: string): boolean => {
      const [before, after] = [files.get(name), context.program.getSourceFile(name)];
      if (!before || !after || reading.filesRead?.has(name) !== false) return false;
      return (
        outline(before) === outline(after) &&
        isDeepStrictEqual(changesIn(before).mutated, changesIn(after).mutated) &&
        !candidatesIn(after).some((call) => isRouterCall({ context }, call))
      );
    };
    if (![...context.changed].every(isHarmless)) return undefined;
    return { ...reading, sites: reading.sites.map((site) => renew(site, context)) };
  }
}

/** A file's text without the bodies of its classes' methods. */
function outline(file: ts.SourceFile): string {
  const methods = file.statements
    .filter(ts.isClassDeclaration)
    .flatMap(({ members }) => members.filter(ts.isMethodDeclaration));
  let text = '';
  let at = 0;
  for (const { body } of methods) {
    if (!body) continue;
    text += `${file.text.slice(at, body.pos)}{}`;
    at = body.end;
  }
  return text + file.text.slice(at);
}

/** Points a site at the class that has taken its controller's place in a file that was parsed again. */
function renew(site: HandlerSite, { program, checker }: ProjectContext): HandlerSite {
  const before = site.kind === 'action' ? site.controller.valueDeclaration : undefined;
  if (site.kind !== 'action' || !before) return site;
  const oldFile = before.getSourceFile();
  const newFile = program.getSourceFile(oldFile.fileName);
  const isCurrent = newFile === oldFile && !(site.controller.flags & ts.SymbolFlags.Transient);
  const after = isCurrent
    ? undefined
    : newFile?.statements[oldFile.statements.indexOf(before as ts.ClassDeclaration)];
  return after ? { ...site, controller: checker.getTypeAtLocation(after).symbol } : site;
}
