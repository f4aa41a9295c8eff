import { ts } from 'ts-morph';
import type { SentResponse } from '../../manifest/responses.js';
import type { HandlerSite, ScanContext } from '../context.js';
import { closureResponses } from '../responses/closure-responses.js';
import { scanResponses } from '../responses/scan-responses.js';
import { membersOf } from '../shapes/reading.js';
import { inheritedArguments } from './annotation.js';
import { classRef, instanceTypeOf } from './class-ref.js';
import type { DeclaredHandler } from './declared.js';
import { longestOf, readParameters, type ParameterOwner } from './parameters.js';

type ClosureSite = Extract<HandlerSite, { kind: 'closure' }>;
type ActionSite = Extract<HandlerSite, { kind: 'action' }>;

/** The signature behind a set of overloads, if it says what it takes: it covers them all. */
function implementationOf({ checker }: ScanContext, type: ts.Type): ts.Signature | undefined {
  const implementation = type
    .getSymbol()
    ?.declarations?.filter((node) => ts.isMethodDeclaration(node) || ts.isFunctionDeclaration(node))
    .find(({ body }) => body);
  const vague = [ts.SyntaxKind.AnyKeyword, ts.SyntaxKind.UnknownKeyword];
  const isSpecific = implementation?.parameters.every(
    ({ type, dotDotDotToken }) => type && !vague.includes(type.kind) && !dotDotDotToken,
  );
  return implementation && isSpecific ? checker.getSignatureFromDeclaration(implementation) : undefined;
}

function callSignaturesOf(type: ts.Type): readonly ts.Signature[] {
  const callable = membersOf(type).find((member) => member.getCallSignatures().length > 0);
  return callable?.getCallSignatures() ?? [];
}

function responsesOf(context: ScanContext, signature: ts.Signature, owner: ParameterOwner): SentResponse[] {
  return owner.inline ? closureResponses(context, owner.node, signature) : scanResponses(context, signature);
}

function declare(
  context: ScanContext,
  signature: ts.Signature | undefined,
  owner: ParameterOwner,
  isOverloaded = false,
): DeclaredHandler {
  return {
    facts: {
      source: context.locate(owner.node),
      isOverloaded,
      responses: signature ? responsesOf(context, signature, owner) : [],
    },
    parameters: signature ? readParameters(context, signature, owner) : [],
  };
}

function declareByType(context: ScanContext, type: ts.Type, owner: ParameterOwner): DeclaredHandler {
  const signatures = callSignaturesOf(type);
  if (signatures.length < 2) return declare(context, signatures[0], owner);
  return declare(context, implementationOf(context, type) ?? longestOf(signatures), owner, true);
}

function readClosure(context: ScanContext, { closure, node }: ClosureSite): DeclaredHandler {
  const { checker } = context;
  const owner = { kind: 'handler', written: new Map(), node: closure } as const;
  if (closure === node && (ts.isArrowFunction(closure) || ts.isFunctionExpression(closure))) {
    return declare(context, checker.getSignatureFromDeclaration(closure), { ...owner, inline: true });
  }
  return declareByType(context, checker.getTypeAtLocation(closure), owner);
}

function readAction(context: ScanContext, { controller, method, node }: ActionSite): DeclaredHandler {
  const member = instanceTypeOf(context, controller).getProperty(method);
  const owner = {
    kind: 'handler',
    written: inheritedArguments(context, controller),
    node: ts.getNameOfDeclaration(member?.valueDeclaration) ?? controller.valueDeclaration ?? node,
  } as const;
  return member
    ? declareByType(context, context.checker.getTypeOfSymbol(member), owner)
    : declare(context, undefined, owner);
}

/** Text that is equal for the sites of one handler. */
export function handlerId(context: ScanContext, site: HandlerSite): string {
  if (site.kind === 'action') return `${classRef(context, site.controller).id}.${site.method}`;
  const { closure } = site;
  return `${closure.getSourceFile().fileName}:${closure.pos}-${closure.end}`;
}

/** Reads what a handler declares, or reuses that while its file and what that imports are unchanged. */
export function readHandler(context: ScanContext, site: HandlerSite): DeclaredHandler {
  const home = site.kind === 'closure' ? site.closure : (site.controller.valueDeclaration ?? site.node);
  return context.cached(home.getSourceFile(), `handler:${handlerId(context, site)}`, () =>
    site.kind === 'closure' ? readClosure(context, site) : readAction(context, site),
  );
}
