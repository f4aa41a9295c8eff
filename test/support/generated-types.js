import path from 'node:path';
import ts from 'typescript';

const STRICTEST = {
  strict: true,
  noUnusedLocals: true,
  noUnusedParameters: true,
  noUncheckedIndexedAccess: true,
  verbatimModuleSyntax: true,
  target: ts.ScriptTarget.ES2023,
  lib: ['lib.es2023.d.ts'],
  module: ts.ModuleKind.Preserve,
  types: ['node'],
  allowImportingTsExtensions: true,
  skipLibCheck: true,
  noEmit: true,
};

/** TypeScript's complaints about the `.helix/` of a compiled app, under stricter options than most apps have. */
export function errorsInGenerated(dir) {
  const { config = {} } = ts.readConfigFile(path.join(dir, 'tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, dir);
  const files = ts.sys.readDirectory(path.join(dir, '.helix'), ['.ts']);
  const program = ts.createProgram(files, {
    ...options,
    ...STRICTEST,
    typeRoots: [path.join(dir, 'node_modules/@types')],
  });
  const errors = files.map(program.getSourceFile).flatMap((file) => ts.getPreEmitDiagnostics(program, file));
  const host = {
    getCurrentDirectory: () => dir,
    getCanonicalFileName: (name) => name,
    getNewLine: () => '\n',
  };
  return ts.formatDiagnostics(errors, host);
}
