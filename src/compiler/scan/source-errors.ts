import fs from 'node:fs';
import { isBuiltin } from 'node:module';
import path from 'node:path';
import { ts } from 'ts-morph';
import { CACHE_FOLDER, relativeTo } from '../cache/paths.js';
import { isConventional } from '../cache/source-files.js';
import { diagnostic, type Diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import { didYouMean } from '../diagnostics/suggest.js';
import { locatePosition } from './project/locate.js';
import { staticImports } from './project/modules.js';
import { findPackage, packageName } from './project/packages.js';
import type { ProjectContext } from './project/project-context.js';

/** Syntax errors and imports of nothing, in the files that Helix loads and in those that they import. */
export function findSourceErrors(context: ProjectContext): Diagnostic[] {
  const { root, appFiles, modules } = context;
  const byName = new Map(appFiles.map((file) => [file.fileName, file]));
  const reached = new Set(appFiles.filter(({ fileName }) => isConventional(relativeTo(root, fileName))));
  const errors: Diagnostic[] = [];
  for (const file of reached) {
    errors.push(...syntaxError(context, file));
    for (const { specifier, typeOnly } of staticImports(file)) {
      const target = modules.resolve(specifier.text, file.fileName).resolvedModule?.resolvedFileName;
      const imported = target === undefined ? undefined : byName.get(target);
      if (imported) reached.add(imported);
      if (target !== undefined || typeOnly || existsUntyped(specifier.text, file)) continue;
      errors.push(
        diagnostic(
          projectCodes.unresolvedImport,
          context.locate(specifier),
          specifier.text,
          suggest(specifier.text, file, appFiles),
        ),
      );
    }
  }
  return errors;
}

/** Only the first, since the others mostly follow from it. */
function syntaxError({ root, program }: ProjectContext, file: ts.SourceFile): Diagnostic[] {
  const [first] = program.getSyntacticDiagnostics(file);
  if (!first) return [];
  const reason = ts.flattenDiagnosticMessageText(first.messageText, ' ');
  return [diagnostic(projectCodes.syntaxError, locatePosition(root, file, first.start), reason)];
}

/** Whether something that TypeScript knows nothing of is there all the same. */
function existsUntyped(specifier: string, importer: ts.SourceFile): boolean {
  const folder = path.dirname(importer.fileName);
  if (isBuiltin(specifier) || specifier.startsWith('node:') || specifier.includes(`/${CACHE_FOLDER}/`))
    return true;
  if (specifier.startsWith('.')) return fs.existsSync(path.resolve(folder, specifier));
  const name = packageName(specifier);
  const home = findPackage(folder, name);
  // TypeScript would have found a subpath that leads to JavaScript.
  return home !== undefined && (name === specifier || /\.(?![cm]?js$)\w+$/.test(specifier));
}

function suggest(specifier: string, importer: ts.SourceFile, files: readonly ts.SourceFile[]): string {
  if (!specifier.startsWith('.')) return '';
  const extension = /\.[cm]?[jt]s$/.exec(specifier)?.[0] ?? '';
  const specifiers = files
    .filter((file) => file !== importer)
    .map(({ fileName }) => path.posix.relative(path.posix.dirname(importer.fileName), fileName))
    .map((file) => file.replace(/^(?!\.\.\/)/, './').replace(/\.\w+$/, extension));
  const sameName = specifiers.filter(
    (other) => path.posix.basename(other) === path.posix.basename(specifier),
  );
  const isClose = (other: string): boolean =>
    path.posix.dirname(other) === path.posix.dirname(specifier) &&
    didYouMean(path.posix.parse(specifier).name, [path.posix.parse(other).name]) !== '';
  return didYouMean(specifier, sameName.length > 0 ? sameName : specifiers.filter(isClose));
}
