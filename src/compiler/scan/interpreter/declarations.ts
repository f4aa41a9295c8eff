import { ts } from 'ts-morph';
import { bind } from './bindings.js';
import { globalValue } from './builtins.js';
import { evaluate } from './expressions.js';
import type { Machine } from './machine.js';
import { changesIn, isMutated, loosen } from './mutation.js';
import { constant, UNDEFINED, UNKNOWN, type Value } from './values.js';

/** The value of a name that is not a variable of the code being read: an import, say, or a module's constant. */
export function valueOfName(name: ts.Identifier, machine: Machine): Value {
  if (name.text === 'undefined') return UNDEFINED;
  // A route file mentions a controller many times, and asking the checker is the slow part.
  const block = ts.findAncestor(name, opensScope) ?? name;
  const names = machine.named.get(block) ?? new Map<string, ts.Symbol | undefined>();
  machine.named.set(block, names);
  if (!names.has(name.text)) names.set(name.text, symbolOf(name, machine));
  const symbol = names.get(name.text);
  return symbol ? valueOfSymbol(symbol, machine) : UNKNOWN;
}

function opensScope(node: ts.Node): boolean {
  return (
    ts.isBlock(node) ||
    ts.isFunctionLike(node) ||
    ts.isClassLike(node) ||
    ts.isIterationStatement(node, false) ||
    ts.isCaseBlock(node) ||
    ts.isModuleBlock(node) ||
    ts.isSourceFile(node)
  );
}

function symbolOf(name: ts.Identifier, { context: { checker } }: Machine): ts.Symbol | undefined {
  return ts.isShorthandPropertyAssignment(name.parent)
    ? checker.getShorthandAssignmentValueSymbol(name.parent)
    : checker.getSymbolAtLocation(name);
}

export function valueOfSymbol(reference: ts.Symbol, machine: Machine): Value {
  const symbol = machine.context.resolve(reference);
  return machine.once(symbol, UNKNOWN, () => readSymbol(symbol, machine));
}

function readSymbol(symbol: ts.Symbol, machine: Machine): Value {
  const { checker, program } = machine.context;
  const node = symbol.declarations?.find(hasBody) ?? symbol.valueDeclaration;
  if (!node) return UNKNOWN;
  const file = node.getSourceFile();
  const scope = machine.globals;
  if (program.isSourceFileDefaultLibrary(file)) return globalValue(symbol.name, machine);
  if (ts.isClassLike(node)) return { kind: 'class', node, scope };
  if (hasBody(node)) return { kind: 'function', node, scope };

  machine.entered.add(node);
  if (ts.isEnumMember(node)) return constantOrUnknown(checker.getConstantValue(node));
  if (ts.isSourceFile(node) && node.fileName.endsWith('.json')) return readJson(node, machine);
  if (symbol.flags & (ts.SymbolFlags.Module | ts.SymbolFlags.Enum)) return { kind: 'namespace', symbol };
  if (file.isDeclarationFile)
    return machine.host.provide(symbol) ?? valueOfType(checker.getTypeOfSymbol(symbol));
  if (ts.isExportAssignment(node)) return evaluate(node.expression, scope);
  if (ts.isPropertyAssignment(node)) return evaluate(node.initializer, scope);
  return ts.isVariableDeclaration(node) || ts.isBindingElement(node)
    ? readVariable(symbol, node, machine)
    : UNKNOWN;
}

function hasBody(node: ts.Node): node is ts.FunctionLikeDeclaration {
  return ts.isFunctionLike(node) && 'body' in node && node.body !== undefined;
}

function readVariable(
  symbol: ts.Symbol,
  node: ts.VariableDeclaration | ts.BindingElement,
  machine: Machine,
): Value {
  const declaration = ts.isBindingElement(node) ? ts.walkUpBindingElementsAndPatterns(node) : node;
  if (!ts.isVariableDeclaration(declaration) || !declaration.initializer) return UNKNOWN;
  const { initializer } = declaration;
  const name = node.name.getText();
  const isConstant = (ts.getCombinedNodeFlags(declaration) & ts.NodeFlags.Const) !== 0;
  if (!isConstant && changesIn(node.getSourceFile()).assigned.has(name)) return UNKNOWN;

  const scope = machine.globals.child();
  bind(
    declaration.name,
    machine.once(initializer, UNKNOWN, () => evaluate(initializer, machine.globals)),
    scope,
  );
  const value = scope.lookup(name) ?? UNKNOWN;
  if (value.kind !== 'array' && value.kind !== 'object') return value;
  // An empty one is there to be filled, maybe by another file.
  const isEmpty = value.kind === 'array' ? value.items.length === 0 : value.members.size === 0;
  return isEmpty || isMutated(symbol, node.getSourceFile(), machine) ? loosen(value) : value;
}

function readJson({ statements: [content] }: ts.SourceFile, machine: Machine): Value {
  return content && ts.isExpressionStatement(content)
    ? evaluate(content.expression, machine.globals)
    : UNKNOWN;
}

/** A package's constant has only its type to go by. */
function valueOfType(type: ts.Type): Value {
  return constantOrUnknown(type.isStringLiteral() || type.isNumberLiteral() ? type.value : undefined);
}

function constantOrUnknown(value: string | number | undefined): Value {
  return value === undefined ? UNKNOWN : constant(value);
}
