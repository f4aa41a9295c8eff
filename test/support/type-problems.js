// Type-checks in this process, which spares a test the cost of checking libraries.
import path from 'node:path';
import ts from 'typescript';
import { project } from './apps.js';

export const STRICT = {
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.NodeNext,
  types: ['node'],
  typeRoots: [path.join(project, 'node_modules/@types')],
  strict: true,
  allowImportingTsExtensions: true,
  noEmit: true,
};

/** What tsc would print about the files of a program that are in `folder`. */
export function problemsIn(program, folder) {
  const files = program
    .getSourceFiles()
    .filter((file) => path.resolve(file.fileName).startsWith(folder + path.sep));
  const problems = [
    ...program.getOptionsDiagnostics(),
    ...files.flatMap((file) => [
      ...program.getSyntacticDiagnostics(file),
      ...program.getSemanticDiagnostics(file),
    ]),
  ];
  return ts.formatDiagnostics(problems, {
    getCurrentDirectory: () => folder,
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  });
}
