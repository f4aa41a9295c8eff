import { isBuiltin } from 'node:module';
import { ts } from 'ts-morph';
import { editInPlace, nodesOf, type Edit } from './syntax-edits.js';

/** A module of a bundle in two parts, since V8 can keep the compiled code of a function but not of a module. */
export interface ModuleAsFunction {
  /** The module's import declarations. */
  readonly imports: readonly string[];
  /** Expressions for the function's arguments, valid in a module that has those imports. */
  readonly args: readonly string[];
  /** An async function that runs the module's code and gives its exports. No line or column has moved. */
  readonly body: string;
}

// Each is as long as what it stands for.
const META = '__chunkMeta';
const IMPORT = '__load';

/**
 * Splits esbuild's output for the app. An argument is a copy where an import is live, so this gives nothing if an
 * imported variable may change. `chunkOf` gives the text of a chunk that it imports.
 */
export function moduleAsFunction(
  text: string,
  chunkOf: (specifier: string) => string | undefined,
): ModuleAsFunction | undefined {
  const nodes = nodesOf('chunk.mjs', text);
  const imports = nodes.filter(ts.isImportDeclaration);
  if (imports.some((declaration) => mayChange(declaration, chunkOf))) return undefined;
  const names = imports.flatMap(localNames);
  const code = editInPlace(text, nodes.flatMap(editOf));
  return {
    imports: imports.map((declaration) => declaration.getText()),
    args: [...names, 'import.meta', '(name, options) => import(name, options)'],
    body: `(async function(${[...names, META, IMPORT].join()}){"use strict";${code}\n})`,
  };
}

function editOf(node: ts.Node): Edit[] {
  if (ts.isImportDeclaration(node) || keepsOwnName(node)) return [[node, ';']];
  if (ts.isExportDeclaration(node)) return [[node, `return{${exportedFields(node).join()}};`]];
  if (node.kind === ts.SyntaxKind.ImportKeyword) return [[node, IMPORT]];
  return ts.isMetaProperty(node) && node.name.text === 'meta' ? [[node, META]] : [];
}

/** esbuild sets the name of every function and class, though few were renamed. Each costs time and memory. */
function keepsOwnName(node: ts.Node): boolean {
  if (ts.isExpressionStatement(node)) return /^__name\(\s*([\w$]+),\s*"\1"\s*\);$/.test(node.getText());
  if (!ts.isClassStaticBlockDeclaration(node)) return false;
  const { name, parent } = node.parent;
  const own = name ?? (ts.isVariableDeclaration(parent) ? parent.name : undefined);
  return (
    own !== undefined && node.getText().replaceAll('\n', '') === `static{__name(this,"${own.getText()}")}`
  );
}

function exportedFields({ exportClause }: ts.ExportDeclaration): string[] {
  const { elements } = exportClause as ts.NamedExports;
  return elements.map(({ name, propertyName = name }) => `${name.text}:${propertyName.text}`);
}

function localNames({ importClause }: ts.ImportDeclaration): string[] {
  const { name, namedBindings: bindings } = importClause ?? {};
  const named = bindings && ts.isNamedImports(bindings) ? bindings.elements : [bindings];
  return [name, ...named.map((binding) => binding?.name)].flatMap((local) => local?.text ?? []);
}

function mayChange(
  declaration: ts.ImportDeclaration,
  chunkOf: (specifier: string) => string | undefined,
): boolean {
  const { text: specifier } = declaration.moduleSpecifier as ts.StringLiteral;
  const bindings = declaration.importClause?.namedBindings;
  if (!bindings || !ts.isNamedImports(bindings) || isBuiltin(specifier)) return false;
  const chunk = chunkOf(specifier);
  if (chunk === undefined) return true;
  const changing = changingExports(chunk);
  return bindings.elements.some(({ name, propertyName = name }) => changing.has(propertyName.text));
}

/** esbuild lets no inner variable share a name with one at the top, so names are enough. */
function changingExports(chunk: string): Set<string> {
  const nodes = nodesOf('chunk.mjs', chunk);
  const assigned = new Set(
    nodes
      .filter(ts.isIdentifier)
      .filter(isAssigned)
      .map(({ text }) => text),
  );
  const changing = nodes
    .filter(ts.isExportSpecifier)
    .filter(({ name, propertyName = name }) => assigned.has(propertyName.text));
  return new Set(changing.map(({ name }) => name.text));
}

function isAssigned(node: ts.Node): boolean {
  const { parent } = node;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (ts.isBinaryExpression(parent)) {
    const { kind } = parent.operatorToken;
    return parent.left === node && kind >= FirstAssignment && kind <= LastAssignment;
  }
  if (ts.isPrefixUnaryExpression(parent) || ts.isPostfixUnaryExpression(parent)) {
    return parent.operator === PlusPlusToken || parent.operator === MinusMinusToken;
  }
  if (ts.isForInStatement(parent) || ts.isForOfStatement(parent)) return parent.initializer === node;
  const inArray = ts.isArrayLiteralExpression(parent) || ts.isSpreadElement(parent);
  const inObject = ts.isObjectLiteralExpression(parent) || ts.isObjectLiteralElement(parent);
  return (inArray || inObject) && isAssigned(parent);
}
