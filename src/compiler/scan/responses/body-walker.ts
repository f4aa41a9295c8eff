import { ts } from 'ts-morph';
import { MEDIA } from '../../manifest/responses.js';
import type { ScanContext } from '../context.js';
import { isInApp } from '../wiring/class-ref.js';
import { withArguments } from './arguments.js';
import { awaited, isResponse, type Body } from './bodies.js';
import { outcomesOf, readChain, type Chain } from './chains.js';
import { eitherOf, followedBy, type Effect } from './effects.js';
import { errorStatuses } from './thrown.js';

/** How many callbacks and helpers inside one another are followed. */
const MAX_DEPTH = 4;

/** Goes through a handler in order, and through the app's functions that it has make its response. */
export class BodyWalker {
  /** Each state in which a response was given a body, or was returned. */
  readonly sent: Effect[] = [];
  /** The state of the response wherever the handler returns something else. */
  readonly exits: Effect[] = [];
  /** What statements such as `res.status(201);` have done so far. Missing where no code is reached. */
  #standing: Effect | undefined = {};
  /** The bodies that are being walked, the handler's first. */
  readonly #open: ts.Node[] = [];

  constructor(private readonly context: ScanContext) {}

  /** Walks the body of the handler. */
  walk(body: ts.ConciseBody): void {
    this.#open.push(body);
    if (ts.isBlock(body)) this.#visit(body);
    else this.#leave(body);
    if (this.#standing) this.#leave(undefined);
    this.#open.pop();
  }

  readonly #visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) || ts.isClassLike(node)) return;
    if (ts.isFunctionLike(node)) return this.#enter(node);
    if (ts.isReturnStatement(node)) return this.#leave(node.expression);
    if (ts.isIfStatement(node))
      return this.#branch(node.expression, [node.thenStatement, node.elseStatement]);
    if (ts.isTryStatement(node)) {
      this.#branch(undefined, [node.tryBlock, ...(node.catchClause ? [node.catchClause] : [])]);
      return node.finallyBlock && this.#visit(node.finallyBlock);
    }
    if (ts.isCaseBlock(node)) {
      const otherwise = node.clauses.some(ts.isDefaultClause) ? [] : [undefined];
      return this.#branch(undefined, [...node.clauses, ...otherwise]);
    }
    const chain = readChain(this.context, node);
    if (chain) return this.#apply(chain, false);
    node.forEachChild(this.#visit);
    if (ts.isThrowStatement(node)) this.#standing = undefined;
    else if (ts.isCallExpression(node)) this.#follow(node);
    else if (ts.isNewExpression(node)) this.#noteError(node);
  };

  #branch(condition: ts.Node | undefined, arms: readonly (ts.Node | undefined)[]): void {
    if (condition) this.#visit(condition);
    const before = this.#standing;
    const after = arms.flatMap((arm) => {
      this.#standing = before;
      if (arm) this.#visit(arm);
      return this.#standing ?? [];
    });
    this.#standing = after.length > 0 ? after.reduce(eitherOf) : undefined;
  }

  #apply({ effect, start, args, isCopy, hasMacro }: Chain, isReturned: boolean): void {
    for (const part of [start, ...args]) this.#visit(part);
    const state = followedBy(this.#standing ?? {}, effect);
    const isUnseen = (hasMacro || !ts.isIdentifier(start)) && !state.bodies && !state.statuses;
    if (effect.bodies || (isReturned && !isUnseen)) this.sent.push(state);
    if (!isCopy) this.#standing &&= state;
  }

  #leave(value: ts.Expression | undefined): void {
    const before = this.#standing;
    const isOwn = this.#open.length === 1;
    if (!value && isOwn) this.exits.push(before ?? {});
    if (value && outcomesOf(value).length > 1) this.#visitConditions(value);
    for (const outcome of value ? outcomesOf(value) : []) {
      this.#standing = before;
      const chain = readChain(this.context, outcome);
      if (chain) this.#apply(chain, true);
      else this.#visit(outcome);
      if (!chain && isOwn) this.#exitWith(outcome);
    }
    this.#standing = undefined;
  }

  #visitConditions(node: ts.Node): void {
    if (!ts.isConditionalExpression(node)) return;
    this.#visit(node.condition);
    for (const arm of [node.whenTrue, node.whenFalse]) this.#visitConditions(arm);
  }

  #exitWith(value: ts.Expression): void {
    const state = this.#standing ?? {};
    // The checker would work out the type of a literal all over again.
    const isLiteral = ts.isObjectLiteralExpression(value) || ts.isArrayLiteralExpression(value);
    if (isLiteral || !isResponse(this.context, this.context.checker.getTypeAtLocation(value)))
      this.exits.push(state);
    else if (ts.isIdentifier(value) && state.statuses) this.sent.push(state);
  }

  /** Walks a callback or a helper. What it does to the response does not outlast it. */
  #enter(node: ts.SignatureDeclaration): void {
    const { body } = node as ts.FunctionLikeDeclaration;
    if (!body || this.#open.includes(body) || this.#open.length > MAX_DEPTH) return;
    const before = this.#standing;
    const count = this.sent.length;
    this.#standing ??= {};
    this.walk(body);
    const hasSent = this.sent.slice(count).some((state) => !state.bodies?.some(isProblem));
    this.#standing = before && hasSent ? { ...before, bodies: [] } : before;
  }

  /** Follows a call into the app's own code, if that is the controller's, or takes or gives a response. */
  #follow(call: ts.CallExpression): void {
    const { context } = this;
    const { checker } = context;
    const [signature] = checker.getTypeAtLocation(call.expression).getCallSignatures();
    const declaration = signature?.declaration;
    if (!declaration || ts.isJSDocSignature(declaration) || !isInApp(context, declaration)) return;
    const callee = call.expression;
    const isOwn =
      ts.isPropertyAccessExpression(callee) && callee.expression.kind === ts.SyntaxKind.ThisKeyword;
    const result = signature.getReturnType();
    const involved = [
      awaited(context, result),
      ...signature.parameters.map((parameter) => checker.getTypeOfSymbol(parameter)),
    ];
    if (isOwn || result.flags & ts.TypeFlags.Never || involved.some((type) => isResponse(context, type)))
      withArguments(context, call, declaration, () => this.#enter(declaration));
  }

  #noteError(node: ts.NewExpression): void {
    const statuses = errorStatuses(this.context, node);
    if (statuses.length > 0)
      this.sent.push({ statuses, bodies: [{ contentType: MEDIA.problem, isThrown: true }] });
  }
}

function isProblem({ contentType }: Body): boolean {
  return contentType === MEDIA.problem;
}
