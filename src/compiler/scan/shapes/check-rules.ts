import { ts } from 'ts-morph';
import { parseRule, RULE_ARGUMENTS } from '../../../constraints/rule-syntax.js';
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { typeCodes } from '../../diagnostics/type-codes.js';
import type { ScanContext } from '../context.js';

const RULE_NAMES = Object.keys(RULE_ARGUMENTS);

/** Reports the literal rules of a form request that do not exist or are written wrongly. */
export function checkRules(context: ScanContext, form: ts.Type): void {
  const rules = form.getProperty('rules')?.valueDeclaration;
  if (rules && ts.isPropertyDeclaration(rules) && rules.initializer)
    checkExpression(context, rules.initializer);
}

/** Looks at the texts in an object of lists, but not inside the functions among them. */
function checkExpression(context: ScanContext, node: ts.Node): void {
  if (ts.isObjectLiteralExpression(node)) {
    for (const field of node.properties.filter(ts.isPropertyAssignment))
      checkExpression(context, field.initializer);
  } else if (ts.isArrayLiteralExpression(node)) {
    for (const rule of node.elements) checkExpression(context, rule);
  } else if (
    ts.isAsExpression(node) ||
    ts.isSatisfiesExpression(node) ||
    ts.isParenthesizedExpression(node)
  ) {
    checkExpression(context, node.expression);
  } else if (!ts.isFunctionLike(node)) {
    const type = context.checker.getTypeAtLocation(node);
    if (type.isStringLiteral()) checkRule(context, type.value, node);
  }
}

function checkRule(context: ScanContext, text: string, node: ts.Node): void {
  const problem = parseRule(text);
  if (typeof problem !== 'string') return;
  const name = text.replace(/\W.*/s, '');
  const suggestion = RULE_NAMES.includes(name) ? '' : didYouMean(name, RULE_NAMES);
  context.report(diagnostic(typeCodes.badRule, context.locate(node), problem + suggestion, RULE_NAMES));
}
