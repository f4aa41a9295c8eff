import type { ts } from 'ts-morph';
import { isMisplacedScript } from '../cache/source-files.js';
import { diagnostic } from '../diagnostics/diagnostic.js';
import { projectCodes } from '../diagnostics/project-codes.js';
import type { ProjectContext } from './project/project-context.js';

const COMPUTED_IMPORT = /\bimport\s*\(\s*(?!['"][^'"]*['"]\s*[,)])/;

/**
 * Warns of what was probably meant as a route or config file and never runs: the `nested` files below `routes/`, and
 * the JavaScript among `sources`, unless something imports them. It gives those of the first kind.
 */
export function reportUnloaded(
  context: ProjectContext,
  nested: readonly ts.SourceFile[],
  sources: readonly string[],
): Set<ts.SourceFile> {
  const { root, modules, program, appFiles } = context;
  const isUnused = (file: string): boolean =>
    !modules.isImported(file, program) && !appFiles.some(({ text }) => COMPUTED_IMPORT.test(text));
  const unloaded = nested.filter(({ fileName }) => isUnused(fileName));
  for (const file of unloaded)
    context.report(diagnostic(projectCodes.notLoaded, context.locate(file), 'nested'));
  for (const file of sources.filter(isMisplacedScript)) {
    const isTscOutput = sources.includes(file.replace(/js$/, 'ts'));
    if (isTscOutput || !isUnused(`${root}/${file}`)) continue;
    context.report(diagnostic(projectCodes.notLoaded, { file, line: 1, column: 1 }, 'javascript'));
  }
  return new Set(unloaded);
}
