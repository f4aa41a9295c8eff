import { ts } from 'ts-morph';
import { editInPlace, nodesOf, type Edit } from './syntax-edits.js';

/** What a file does with its own place on disk, which a bundle changes. */
export interface SelfReferences {
  /** The file's text, with each literal call of a `require` from `createRequire` made one that a bundler follows. */
  readonly text: string;
  /** Whether it makes paths from its own. */
  readonly makesPaths: boolean;
  /** The packages that it looks up with `require.resolve` or `import.meta.resolve`. */
  readonly resolved: readonly string[];
}

const MENTION =
  /__dirname|__filename|import\s*\.\s*meta|require\s*\.\s*resolve|require\((?!\s*(['"])[^'"]*\1\s*\))/;
const RELATIVE_START = /^['"`]\.\.?\//;
const META_PATH = /^import\.meta\.(url|dirname|filename)$/;
const PATH_MAKER = /(join|resolve|relative|URL|Sync|File|concat)\W*$/;
/** As long as `require`, so that no column moves. */
const OWN_REQUIRE = '__helix';

/** Reads one source file. No line moves in the text that it gives back. */
export function readSelfReferences(fileName: string, text: string): SelfReferences {
  if (!MENTION.test(text)) return { text, makesPaths: false, resolved: [] };
  const nodes = nodesOf(fileName, text);
  const made = new Set(nodes.filter(declaresRequire).map(({ name }) => name.getText()));
  const isMadeRequire = (node: ts.Node): boolean =>
    createsRequire(node) || (ts.isIdentifier(node) && made.has(node.text) && !isPropertyName(node));
  const lookups = nodes.filter((node) => isLookup(node, made));
  const isPackageLookup = (node: ts.Node): boolean => /^[@\w]/.test(literalArgument(node) ?? '');

  const requires = nodes.filter(isMadeRequire);
  const isComputed = (node: ts.Node): boolean => isCalled(node) && literalArgument(node) === undefined;
  return {
    text: editInPlace(text, requires.flatMap(exposeRequire)),
    makesPaths:
      nodes.some(makesPath) ||
      requiresComputedFile(nodes) ||
      requires.some(isComputed) ||
      !lookups.every(isPackageLookup),
    resolved: lookups.filter(isPackageLookup).map((node) => literalArgument(node)!),
  };
}

/** `require('./locale/' + name)`, written out or through a variable. A bundle can't add the extension as Node does. */
function requiresComputedFile(nodes: readonly ts.Node[]): boolean {
  const isComputedPath = (node: ts.Node | undefined): boolean =>
    node !== undefined && !ts.isStringLiteralLike(node) && RELATIVE_START.test(node.getText());
  const variables = nodes
    .filter(ts.isVariableDeclaration)
    .filter(({ initializer }) => isComputedPath(initializer))
    .map(({ name }) => name.getText());
  return nodes
    .filter(ts.isCallExpression)
    .filter(({ expression }) => ts.isIdentifier(expression) && expression.text === 'require')
    .some(
      ({ arguments: [first] }) => first && (isComputedPath(first) || variables.includes(first.getText())),
    );
}

function createsRequire(node: ts.Node): boolean {
  if (!ts.isCallExpression(node) || node.arguments.length !== 1 || !isOwnPath(node.arguments[0]!))
    return false;
  return /createRequire\W*$/.test(node.expression.getText());
}

function declaresRequire(node: ts.Node): node is ts.VariableDeclaration {
  return ts.isVariableDeclaration(node) && node.initializer !== undefined && createsRequire(node.initializer);
}

function isPropertyName(node: ts.Identifier): boolean {
  const { parent } = node;
  const isMember =
    ts.isPropertyAccessExpression(parent) || ts.isObjectLiteralElement(parent) || ts.isClassElement(parent);
  return isMember && parent.name === node && !ts.isShorthandPropertyAssignment(parent);
}

function isLookup(node: ts.Node, made: ReadonlySet<string>): boolean {
  if (!ts.isPropertyAccessExpression(node) || node.name.text !== 'resolve' || !isCalled(node)) return false;
  const owner = node.expression.getText();
  return owner === 'require' || owner === 'import.meta' || made.has(owner) || createsRequire(node.expression);
}

function isCalled(node: ts.Node): boolean {
  return ts.isCallExpression(node.parent) && node.parent.expression === node;
}

/** The one literal that `callee` is called with. */
function literalArgument(callee: ts.Node): string | undefined {
  const [first, second] = isCalled(callee) ? (callee.parent as ts.CallExpression).arguments : [];
  return first && !second && ts.isStringLiteralLike(first) ? first.text : undefined;
}

/** A bundler follows only the global `require`, so a variable that hides it gets another name. */
function exposeRequire(node: ts.Node): Edit[] {
  if (literalArgument(node) !== undefined) return [[node, 'require']];
  if (node.getText() !== 'require') return [];
  return [[node, ts.isShorthandPropertyAssignment(node.parent) ? `require: ${OWN_REQUIRE}` : OWN_REQUIRE]];
}

function isOwnPath(node: ts.Node): boolean {
  if (ts.isIdentifier(node)) return node.text === '__dirname' || node.text === '__filename';
  return (
    ts.isPropertyAccessExpression(node) &&
    ts.isMetaProperty(node.expression) &&
    META_PATH.test(node.getText())
  );
}

/** Any use counts but these: a test of it, `createRequire`, and a further argument, as for trimming a stack trace. */
function makesPath(node: ts.Node): boolean {
  const { parent } = node;
  if (ts.isMetaProperty(node)) return node.name.text === 'meta' && !ts.isPropertyAccessExpression(parent);
  if (!isOwnPath(node) || ts.isTypeOfExpression(parent) || createsRequire(parent)) return false;
  if (ts.isBinaryExpression(parent)) return !/^[=!]==?$/.test(parent.operatorToken.getText());
  if (!ts.isCallExpression(parent)) return true;
  return (
    parent.arguments.findIndex((argument) => argument === node) < 2 ||
    PATH_MAKER.test(parent.expression.getText())
  );
}
