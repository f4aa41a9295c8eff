// A helper such as `success<T>(res, data: T, status = 200)` says little by itself. Its caller knows the rest.
import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { isAssignment } from '../interpreter/operators.js';

/** The checker has these methods, but leaves them out of its declarations. */
interface TypeMaker {
  createSymbol(flags: ts.SymbolFlags, name: ts.__String): ts.Symbol & { links: { type?: ts.Type } };
  createAnonymousType(
    symbol: ts.Symbol,
    members: Map<ts.__String, ts.Symbol>,
    ...none: [calls: [], constructs: [], indices: []]
  ): ts.Type;
}

const { Any, Unknown, NonPrimitive, TypeParameter } = ts.TypeFlags;
const VAGUE = Any | Unknown | NonPrimitive | TypeParameter | ts.TypeFlags.Number;

/** What the parameters of the helpers that are being read were given. */
const given = new Map<ts.Node, ts.Type>();

/** Runs `read`, in which `typeAt` knows what `call` gives to the vague parameters of `helper`. */
export function withArguments(
  context: ScanContext,
  call: ts.CallExpression,
  helper: ts.SignatureDeclaration,
  read: () => void,
): void {
  const parameters = call.arguments.some(ts.isSpreadElement) ? [] : helper.parameters;
  const known = parameters
    .filter((parameter) => parameter.name.getText() !== 'this')
    .flatMap((parameter, index) => {
      const value = call.arguments[index] ?? parameter.initializer;
      const isTold = value && !given.has(parameter) && takesItsArgument(context, parameter);
      return isTold ? [[parameter, typeAt(context, value)] as const] : [];
    });
  for (const [parameter, type] of known) given.set(parameter, type);
  try {
    read();
  } finally {
    for (const [parameter] of known) given.delete(parameter);
  }
}

/** The type of an expression, with those of the arguments in place of a helper's parameters. */
export function typeAt(context: ScanContext, node: ts.Node): ts.Type {
  return (given.size > 0 && filledIn(context, node)) || context.checker.getTypeAtLocation(node);
}

function takesItsArgument(context: ScanContext, parameter: ts.ParameterDeclaration): boolean {
  const name = parameter.name.getText();
  const assigns = (node: ts.Node): boolean | undefined =>
    (ts.isBinaryExpression(node) && isAssignment(node) && node.left.getText() === name) ||
    node.forEachChild(assigns);
  const type = context.checker.getTypeAtLocation(parameter);
  return !parameter.dotDotDotToken && isVague(context, type) && !assigns(parameter.parent);
}

function isVague(context: ScanContext, type: ts.Type): boolean {
  if (type.isUnion()) return type.types.some((member) => isVague(context, member));
  if (context.checker.isArrayType(type)) return isVague(context, type.getNumberIndexType()!);
  return (type.flags & VAGUE) !== 0;
}

/** Nothing, unless `node` is such a parameter or an object literal that holds one. */
function filledIn(context: ScanContext, node: ts.Node | undefined): ts.Type | undefined {
  if (!node) return undefined;
  const { checker } = context;
  const givenTo = (symbol?: ts.Symbol): ts.Type | undefined =>
    symbol?.valueDeclaration && given.get(symbol.valueDeclaration);
  if (ts.isIdentifier(node)) return givenTo(checker.getSymbolAtLocation(node));
  if (ts.isShorthandPropertyAssignment(node)) return givenTo(checker.getShorthandAssignmentValueSymbol(node));
  if (ts.isPropertyAssignment(node)) return filledIn(context, node.initializer);
  return ts.isObjectLiteralExpression(node) ? filledObject(context, node) : undefined;
}

function filledObject(context: ScanContext, node: ts.ObjectLiteralExpression): ts.Type | undefined {
  const { checker } = context;
  const maker = checker as ts.TypeChecker & TypeMaker;
  const written = checker.getTypeAtLocation(node);
  if (!(written.flags & ts.TypeFlags.Object) || checker.getIndexInfosOfType(written).length > 0)
    return undefined;
  const properties = written.getProperties();
  const filled = properties.map((property) => {
    const type = filledIn(context, property.valueDeclaration);
    if (!type) return property;
    const symbol = maker.createSymbol(property.flags, property.escapedName);
    symbol.links.type = type.isLiteral() ? checker.getBaseTypeOfLiteralType(type) : type;
    return symbol;
  });
  if (filled.every((symbol, index) => symbol === properties[index])) return undefined;
  const members = new Map(filled.map((symbol) => [symbol.escapedName, symbol]));
  return maker.createAnonymousType(written.symbol, members, [], [], []);
}
