import assert from 'node:assert/strict';
import path from 'node:path';
import ts from 'typescript';
import { test } from 'uvu';

test('the types of a path accept its parameters and no others', () => {
  const program = ts.createProgram([path.join(import.meta.dirname, 'path-params.types.ts')], {
    strict: true,
    noUncheckedIndexedAccess: true,
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.es5.d.ts'],
    types: [],
    skipLibCheck: true,
  });
  const host = ts.createCompilerHost({});
  assert.equal(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host), '');
});

test.run();
