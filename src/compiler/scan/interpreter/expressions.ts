import { ts } from 'ts-morph';
import { evaluateCall } from './calls.js';
import { instantiate } from './classes.js';
import { valueOfName } from './declarations.js';
import { evaluateList, evaluateObject } from './literals.js';
import { memberOf } from './members.js';
import { branch, concatenate, evaluateBinary, evaluateUnary, typeOf } from './operators.js';
import { regexLiteral } from './primitives.js';
import type { Scope } from './scope.js';
import { constant, keyOf, mapOptions, oneOf, UNDEFINED, UNKNOWN, type Value } from './values.js';

const { SyntaxKind } = ts;

/** An expression without the parentheses, `await` and type syntax around it. */
export function unwrap(node: ts.Expression): ts.Expression {
  const isWrapper =
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isNonNullExpression(node) ||
    ts.isExpressionWithTypeArguments(node) ||
    ts.isAwaitExpression(node);
  return isWrapper ? unwrap(node.expression) : node;
}

/** What is known of an expression's value. Its effects on variables and on the host take place. */
export function evaluate(expression: ts.Expression, scope: Scope): Value {
  const node = unwrap(expression);
  if (ts.isStringLiteralLike(node)) return { kind: 'constant', value: node.text, node };
  if (ts.isIdentifier(node)) return scope.lookup(node.text) ?? valueOfName(node, scope.machine);
  if (ts.isCallExpression(node)) return evaluateCall(node, scope);
  if (ts.isArrowFunction(node) || ts.isFunctionExpression(node)) return { kind: 'function', node, scope };
  if (ts.isArrayLiteralExpression(node)) return evaluateList(node.elements, scope);
  if (ts.isObjectLiteralExpression(node)) return evaluateObject(node, scope);
  if (isAccess(node)) return access(evaluate(node.expression, scope), node, scope);
  if (ts.isTemplateExpression(node)) return evaluateTemplate(node, scope, 'text');
  if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === 'String.raw')
    return evaluateTemplate(node.template, scope, 'rawText');
  if (ts.isRegularExpressionLiteral(node)) return regexLiteral(node.text);
  if (ts.isNumericLiteral(node)) return constant(Number(node.text));
  if (ts.isBinaryExpression(node)) return evaluateBinary(node, scope);
  if (ts.isPrefixUnaryExpression(node) || ts.isPostfixUnaryExpression(node))
    return evaluateUnary(node, scope);
  if (ts.isConditionalExpression(node)) return evaluateConditional(node, scope);
  if (ts.isTypeOfExpression(node)) return mapOptions(evaluate(node.expression, scope), typeOf);
  if (ts.isClassExpression(node)) return { kind: 'class', node, scope };
  if (ts.isNewExpression(node)) {
    const target = evaluate(node.expression, scope);
    return instantiate(target, evaluateList(node.arguments ?? [], scope).items, node, scope.machine);
  }
  if (ts.isVoidExpression(node)) {
    evaluate(node.expression, scope);
    return UNDEFINED;
  }
  return evaluateKeyword(node, scope);
}

export function isAccess(node: ts.Node): node is ts.AccessExpression {
  return ts.isPropertyAccessExpression(node) || ts.isElementAccessExpression(node);
}

/** The key that `a.b` or `a[b]` reads. */
export function accessKey(node: ts.AccessExpression, scope: Scope): Value {
  return ts.isPropertyAccessExpression(node)
    ? constant(node.name.text)
    : evaluate(node.argumentExpression, scope);
}

function access(target: Value, node: ts.AccessExpression, scope: Scope): Value {
  return mapOptions(accessKey(node, scope), (key) => memberOf(target, keyOf(key), scope.machine));
}

function evaluateTemplate(node: ts.TemplateLiteral, scope: Scope, form: 'text' | 'rawText'): Value {
  if (!ts.isTemplateExpression(node)) return constant(node[form]);
  return node.templateSpans.reduce(
    (text, span) =>
      concatenate(concatenate(text, evaluate(span.expression, scope)), constant(span.literal[form])),
    constant(node.head[form]),
  );
}

function evaluateConditional(node: ts.ConditionalExpression, scope: Scope): Value {
  const arms = [() => evaluate(node.whenTrue, scope), () => evaluate(node.whenFalse, scope)] as const;
  return oneOf(branch(node.condition, evaluate(node.condition, scope), scope, ...arms));
}

function evaluateKeyword(node: ts.Expression, scope: Scope): Value {
  switch (node.kind) {
    case SyntaxKind.TrueKeyword:
      return constant(true);
    case SyntaxKind.FalseKeyword:
      return constant(false);
    case SyntaxKind.NullKeyword:
      return constant(null);
    case SyntaxKind.ThisKeyword:
      return scope.lookup('this') ?? UNKNOWN;
    case SyntaxKind.SuperKeyword:
      return scope.lookup('super') ?? UNKNOWN;
    default:
      return UNKNOWN;
  }
}
