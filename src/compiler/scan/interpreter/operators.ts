import { ts } from 'ts-morph';
import { assign } from './bindings.js';
import { evaluate } from './expressions.js';
import type { Scope } from './scope.js';
import { constant, fromText, mapOptions, oneOf, optionsOf, textOf, truthOf, UNKNOWN } from './values.js';
import type { Primitive, Value } from './values.js';

const { SyntaxKind } = ts;

const ARITHMETIC = new Map<ts.SyntaxKind, (a: number, b: number) => Primitive>([
  [SyntaxKind.PlusToken, (a, b) => a + b],
  [SyntaxKind.MinusToken, (a, b) => a - b],
  [SyntaxKind.AsteriskToken, (a, b) => a * b],
  [SyntaxKind.SlashToken, (a, b) => a / b],
  [SyntaxKind.PercentToken, (a, b) => a % b],
  [SyntaxKind.LessThanToken, (a, b) => a < b],
  [SyntaxKind.LessThanEqualsToken, (a, b) => a <= b],
  [SyntaxKind.GreaterThanToken, (a, b) => a > b],
  [SyntaxKind.GreaterThanEqualsToken, (a, b) => a >= b],
]);

/** Reads both arms of a condition, and gives the results of those that may run. */
export function branch<T>(node: ts.Node, condition: Value, scope: Scope, yes: () => T, no: () => T): T[] {
  const { flow } = scope.machine;
  const truth = truthOf(condition);
  if (truth === undefined) return flow.fork(node, [yes, no]);
  flow.skip(truth ? no : yes);
  return [truth ? yes() : no()];
}

export function evaluateBinary(node: ts.BinaryExpression, scope: Scope): Value {
  const operator = node.operatorToken.kind;
  if (operator === SyntaxKind.EqualsToken) return assign(node.left, evaluate(node.right, scope), scope);
  const left = evaluate(node.left, scope);
  const right = (): Value => evaluate(node.right, scope);
  switch (operator) {
    case SyntaxKind.AmpersandAmpersandToken:
      return oneOf(branch(node.left, left, scope, right, () => left));
    case SyntaxKind.BarBarToken:
      return orElse(node.left, left, scope, (value) => value, right);
    case SyntaxKind.QuestionQuestionToken:
      return orElse(node.left, left, scope, isPresent, right);
    case SyntaxKind.CommaToken:
      return right();
    case SyntaxKind.PlusEqualsToken:
      return assign(node.left, combine(SyntaxKind.PlusToken, left, right()), scope);
    default: {
      const result = combine(operator, left, right());
      return isAssignment(node) ? assign(node.left, UNKNOWN, scope) : result;
    }
  }
}

export function evaluateUnary(
  node: ts.PrefixUnaryExpression | ts.PostfixUnaryExpression,
  scope: Scope,
): Value {
  const operand = evaluate(node.operand, scope);
  if (node.operator === SyntaxKind.ExclamationToken) return not(operand);
  if (node.operator === SyntaxKind.MinusToken) return combine(node.operator, constant(0), operand);
  if (!isAssignment(node)) return UNKNOWN;
  const step = constant(node.operator === SyntaxKind.PlusPlusToken ? -1 : 1);
  const result = assign(node.operand, combine(SyntaxKind.MinusToken, operand, step), scope);
  return ts.isPrefixUnaryExpression(node) ? result : operand;
}

/** Whether a node is `a = b`, `a += b`, `a++` or the like. */
export function isAssignment(node: ts.Node): boolean {
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node)) {
    return node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken;
  }
  if (!ts.isBinaryExpression(node)) return false;
  const { kind } = node.operatorToken;
  return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment;
}

export function concatenate(left: Value, right: Value): Value {
  return mapOptions(left, (a) => mapOptions(right, (b) => fromText(textOf(a) + textOf(b))));
}

export function typeOf(value: Value): Value {
  if (value.kind === 'constant') return constant(typeof value.value);
  if (value.kind === 'unknown') return UNKNOWN;
  return constant(['function', 'class', 'native'].includes(value.kind) ? 'function' : 'object');
}

/** The outcome of `left === right`. */
export function equals(left: Value, right: Value): Value {
  return combine(SyntaxKind.EqualsEqualsEqualsToken, left, right);
}

/** `left`, in so far as it passes `test`, and otherwise `right`. */
export function orElse(
  node: ts.Node,
  left: Value,
  scope: Scope,
  test: (value: Value) => Value,
  right: () => Value,
): Value {
  const kept = (): Value => oneOf(optionsOf(left).filter((option) => truthOf(test(option)) !== false));
  return oneOf(branch(node, mapOptions(left, test), scope, kept, right));
}

export function not(value: Value): Value {
  const truth = truthOf(value);
  return truth === undefined ? UNKNOWN : constant(!truth);
}

function isPresent(value: Value): Value {
  return value.kind === 'unknown' ? UNKNOWN : constant(value.kind !== 'constant' || value.value != null);
}

function combine(operator: ts.SyntaxKind, left: Value, right: Value): Value {
  return mapOptions(left, (a) => mapOptions(right, (b) => apply(operator, a, b)));
}

function apply(operator: ts.SyntaxKind, a: Value, b: Value): Value {
  if (operator === SyntaxKind.PlusToken && (isText(a) || isText(b))) return concatenate(a, b);
  if (operator === SyntaxKind.ExclamationEqualsEqualsToken) return not(equals(a, b));
  if (operator === SyntaxKind.ExclamationEqualsToken) return not(apply(SyntaxKind.EqualsEqualsToken, a, b));
  if (a.kind === 'unknown' || b.kind === 'unknown') return UNKNOWN;
  if (operator === SyntaxKind.EqualsEqualsToken && b.kind === 'constant' && b.value == null)
    return not(isPresent(a));
  if (operator === SyntaxKind.EqualsEqualsEqualsToken) {
    if (a.kind === 'constant' && b.kind === 'constant') return constant(a.value === b.value);
    return a.kind === 'constant' || b.kind === 'constant' ? constant(false) : UNKNOWN;
  }
  const calculate = ARITHMETIC.get(operator);
  if (!calculate || a.kind !== 'constant' || b.kind !== 'constant') return UNKNOWN;
  return typeof a.value === 'number' && typeof b.value === 'number'
    ? constant(calculate(a.value, b.value))
    : UNKNOWN;
}

function isText(value: Value): boolean {
  return value.kind === 'constant' ? typeof value.value === 'string' : 'text' in value;
}
