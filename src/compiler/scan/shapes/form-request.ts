import { ts } from 'ts-morph';
import { parseRule, RULE_ARGUMENTS } from '../../../constraints/rule-syntax.js';
import { diagnostic } from '../../diagnostics/diagnostic.js';
import { didYouMean } from '../../diagnostics/suggest.js';
import { typeCodes } from '../../diagnostics/type-codes.js';
import type { DescribedType } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { isInPackage } from './origin.js';
import { ShapeReader } from './shape-reader.js';
import { trailAt } from './trails.js';

const RULE_NAMES = Object.keys(RULE_ARGUMENTS);

/**
 * Describes the input of a subclass of `FormRequest<T>`, and reports the rules in it that are written wrongly.
 * `at` is the parameter that has the class for its type, or its annotation.
 */
export function describeFormRequest(context: ScanContext, form: ts.Type, at: ts.Node): DescribedType {
  const { checker } = context;
  const rules = form.getProperty('rules')?.valueDeclaration;
  if (rules && ts.isPropertyDeclaration(rules) && rules.initializer) checkRules(context, rules.initializer);

  // The checker has put in the argument for `T`, through however many generic classes lie between.
  const carrier = form.getProperty('__helixInput');
  const [input = checker.getUnknownType()] = carrier
    ? checker.getTypeArguments(checker.getNonNullableType(checker.getTypeOfSymbol(carrier)) as ts.TypeReference)
    : [];
  const reader = new ShapeReader(context, true);
  const written = ts.isParameter(at) ? at.type : at;
  const owner = trailAt(written && ts.isTypeNode(written) ? written : undefined);
  const [carried = trailAt()] = reader.trails.ends(reader.trails.memberOf(owner, carrier?.declarations ?? []));
  return reader.describe(input, reader.trails.itemsOf(carried), reportingNode(context, form) ?? at);
}

function reportingNode(context: ScanContext, form: ts.Type): ts.Node | undefined {
  const name = ts.getNameOfDeclaration(form.getSymbol()?.valueDeclaration);
  return name && !isInPackage(context, name) ? name : undefined;
}

/** Looks at the texts in an object of lists, but not inside the functions among them. */
function checkRules(context: ScanContext, node: ts.Node): void {
  if (ts.isObjectLiteralExpression(node)) {
    for (const field of node.properties.filter(ts.isPropertyAssignment)) checkRules(context, field.initializer);
  } else if (ts.isArrayLiteralExpression(node)) {
    for (const rule of node.elements) checkRules(context, rule);
  } else if (ts.isAsExpression(node) || ts.isSatisfiesExpression(node) || ts.isParenthesizedExpression(node)) {
    checkRules(context, node.expression);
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
