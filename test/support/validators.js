// Takes types through the real checker and emitter, without the rest of a compile.
import fs from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { transformSync } from 'esbuild';
import { ts } from 'ts-morph';
import { emitValidators } from '../../dist/compiler/emit/validators.js';
import { describeInput, describeOutput } from '../../dist/compiler/scan/shapes/describe.js';
import { validate } from '../../dist/runtime/validation/validate.js';
import { writeFiles } from './apps.js';
import { scanContext } from './scan.js';
import { runTsc } from './type-check-app.js';

const IMPORTS = "import type { Int, UploadedFile } from 'helix-framework';";

/**
 * Scans `types`, which are TypeScript by name, after `declarations`. `input(name)` and `output(name)`
 * describe one, and `diagnostics` has what was reported.
 */
export function scanTypes(types, declarations = '', { files, packages } = {}) {
  const parameters = Object.entries(types).map(([name, type]) => `  ${name}: ${type},`);
  const source = [IMPORTS, declarations, 'export type Handler = (', ...parameters, ') => void;'].join('\n');
  const context = scanContext({ 'app/types.ts': source, ...files }, { packages });
  const file = context.appFiles.find(({ fileName }) => fileName.endsWith('app/types.ts'));
  const nodeOf = (name) =>
    file.statements
      .findLast(ts.isTypeAliasDeclaration)
      .type.parameters.find((each) => each.name.text === name);
  const typeOf = (name) => context.checker.getTypeFromTypeNode(nodeOf(name).type);
  return {
    root: context.root,
    diagnostics: context.diagnostics,
    input: (name) => describeInput(context, typeOf(name), nodeOf(name)),
    output: (name) => describeOutput(context, typeOf(name)),
  };
}

/** Generates and loads validators. `json(name, value)`, `text` and `data` give `{ data }` or `{ errors }`. */
export async function compileTypes(types, declarations, options) {
  const scan = scanTypes(types, declarations, options);
  const hints = Object.keys(types);
  const described = Object.fromEntries(hints.map((hint) => [hint, scan.input(hint)]));
  if (scan.diagnostics.length > 0) throw new Error(scan.diagnostics.map(({ message }) => message).join('\n'));
  const { text: source, names } = emitValidators(hints.map((hint) => ({ type: described[hint], hint })));
  const script = path.join(scan.root, 'validators.mjs');
  fs.writeFileSync(script, transformSync(source, { loader: 'ts' }).code);
  const module = await import(pathToFileURL(script));
  const validators = Object.fromEntries(hints.map((hint, index) => [hint, module[names[index]]]));
  const checker = (origin) => (name, value) => {
    try {
      return { data: validate(validators[name], value, origin, 'body') };
    } catch (error) {
      if (error.status !== 422) throw error;
      return { errors: error.errors };
    }
  };
  return {
    root: scan.root,
    source,
    described,
    validators,
    json: checker('json'),
    text: checker('text'),
    data: checker('data'),
  };
}

/** Runs `tsc` at its strictest on generated validators. */
export function typeCheck({ root, source }) {
  const compilerOptions = {
    target: 'ES2023',
    lib: ['ES2023'],
    module: 'NodeNext',
    types: ['node'],
    strict: true,
    noUnusedLocals: true,
    noUnusedParameters: true,
    noUncheckedIndexedAccess: true,
    noImplicitReturns: true,
    noFallthroughCasesInSwitch: true,
    verbatimModuleSyntax: true,
    skipLibCheck: true,
    noEmit: true,
  };
  const settings = JSON.stringify({ compilerOptions, files: ['validators.ts'] });
  writeFiles(root, { 'checked/validators.ts': source, 'checked/tsconfig.json': settings });
  return runTsc(root, ['-p', 'checked']);
}
