import { ts } from 'ts-morph';
import type { Status } from '../../manifest/responses.js';
import type { ScanContext } from '../context.js';
import { extendsHelix, lineageOf } from '../wiring/class-ref.js';
import { statusesOf } from './constants.js';

/** The statuses of the `HttpError` that `node` makes, if it makes one. */
export function errorStatuses(context: ScanContext, node: ts.NewExpression): Status[] {
  const type = context.checker.getTypeAtLocation(node);
  if (!extendsHelix(context, type, 'HttpError')) return [];
  // The status is the first argument of the last call on the way up to `HttpError`, unless that hands one on.
  const calls = [node, ...lineageOf(context, type).flatMap(superCallOf)];
  const given = calls.map((call) => call.arguments?.[0]).findLast((first) => !isHandedOn(context, first));
  return given ? statusesOf(context, given) : ['default'];
}

function superCallOf({ valueDeclaration: node }: ts.Symbol): ts.CallExpression[] {
  const body =
    node && ts.isClassLike(node) ? node.members.find(ts.isConstructorDeclaration)?.body : undefined;
  return (body?.statements ?? [])
    .flatMap((statement) => (ts.isExpressionStatement(statement) ? [statement.expression] : []))
    .filter(ts.isCallExpression)
    .filter((call) => call.expression.kind === ts.SyntaxKind.SuperKeyword);
}

function isHandedOn({ checker }: ScanContext, argument: ts.Expression | undefined): boolean {
  const declaration = argument && checker.getSymbolAtLocation(argument)?.valueDeclaration;
  if (!declaration || !ts.isConstructorDeclaration(declaration.parent)) return false;
  return declaration.parent.parameters[0] === declaration;
}
