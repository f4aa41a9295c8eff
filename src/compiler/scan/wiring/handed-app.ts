import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { extendsHelix, isInApp } from './class-ref.js';

const APP_NAME = /^(?:app|application|router)$/;

/** The type of a name, if it is written out or the name is a likely one: to ask for all would check the whole app. */
function typeWorthAsking({ checker }: ScanContext, node: ts.Node): ts.Type | undefined {
  const name =
    ts.isPropertyAccessExpression(node) || ts.isShorthandPropertyAssignment(node) ? node.name : node;
  if (!ts.isIdentifier(name)) return undefined;
  if (APP_NAME.test(name.text)) return checker.getTypeAtLocation(name);
  if (ts.isPropertyAccessExpression(node)) return undefined;
  const symbol =
    name === node ? checker.getSymbolAtLocation(name) : checker.getShorthandAssignmentValueSymbol(node);
  const declaration = symbol?.valueDeclaration;
  const written =
    declaration && (ts.isParameter(declaration) || ts.isVariableDeclaration(declaration)) && declaration.type;
  return written ? checker.getTypeFromTypeNode(written) : undefined;
}

function holdsApp(context: ScanContext, node: ts.Node): boolean {
  if (ts.isObjectLiteralExpression(node)) return node.properties.some((part) => holdsApp(context, part));
  if (ts.isPropertyAssignment(node)) return holdsApp(context, node.initializer);
  const type = typeWorthAsking(context, node);
  return type !== undefined && extendsHelix(context, type, 'Router');
}

/** Whether a call gives the application, alone or among options, to code that the compiler does not read. */
export function handsAppToPackage(context: ScanContext, call: ts.CallExpression | ts.NewExpression): boolean {
  if (call.expression.kind === ts.SyntaxKind.SuperKeyword) return false;
  if (!call.arguments?.some((argument) => holdsApp(context, argument))) return false;
  const callee = context.checker.getSymbolAtLocation(call.expression);
  const declarations = callee ? (context.resolve(callee).declarations ?? []) : [];
  return context.helixName(callee) === undefined && !declarations.some((node) => isInApp(context, node));
}
