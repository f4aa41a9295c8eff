import { ts } from 'ts-morph';
import { bind } from './bindings.js';
import { evaluate } from './expressions.js';
import { Exit } from './flow.js';
import { executeForEach, executeLoop } from './loops.js';
import { branch, equals } from './operators.js';
import type { Scope } from './scope.js';
import { truthOf, UNDEFINED, UNKNOWN } from './values.js';

export function executeBlock(statements: readonly ts.Statement[], outer: Scope): void {
  const scope = outer.child();
  const { machine } = scope;
  const frame = machine.frames.at(-1);
  for (const node of statements) {
    if (ts.isFunctionDeclaration(node) && node.name && node.body) {
      scope.declare(node.name.text, { kind: 'function', node, scope });
    }
  }
  for (const node of statements) {
    // One costly statement must not blind the interpreter to the routes after it.
    if (frame?.isTrunk && node.parent.parent === frame.node) machine.refuel();
    execute(node, scope);
  }
}

export function execute(node: ts.Statement, scope: Scope): void {
  const { flow } = scope.machine;
  if (ts.isExpressionStatement(node)) evaluate(node.expression, scope);
  else if (ts.isVariableStatement(node)) declareVariables(node.declarationList, scope);
  else if (ts.isBlock(node)) executeBlock(node.statements, scope);
  else if (ts.isIfStatement(node)) executeIf(node, scope);
  else if (ts.isReturnStatement(node)) executeReturn(node, scope);
  else if (ts.isForOfStatement(node) || ts.isForInStatement(node)) executeForEach(node, scope);
  else if (ts.isForStatement(node) || ts.isWhileStatement(node) || ts.isDoStatement(node))
    executeLoop(node, scope);
  else if (ts.isSwitchStatement(node)) executeSwitch(node, scope);
  else if (ts.isTryStatement(node)) executeTry(node, scope);
  else if (ts.isThrowStatement(node)) flow.leave(Exit.throw);
  else if (ts.isBreakOrContinueStatement(node)) executeJump(node, scope);
  else if (ts.isLabeledStatement(node)) flow.maybe(node, () => execute(node.statement, scope));
  else if (ts.isClassDeclaration(node) && node.name)
    scope.declare(node.name.text, { kind: 'class', node, scope });
}

export function declareVariables({ declarations }: ts.VariableDeclarationList, scope: Scope): void {
  for (const { name, initializer } of declarations) {
    bind(name, initializer ? evaluate(initializer, scope) : UNDEFINED, scope);
  }
}

function executeIf({ expression, thenStatement, elseStatement }: ts.IfStatement, scope: Scope): void {
  const otherwise = (): void => elseStatement && execute(elseStatement, scope);
  branch(expression, evaluate(expression, scope), scope, () => execute(thenStatement, scope), otherwise);
}

function executeReturn({ expression }: ts.ReturnStatement, scope: Scope): void {
  const { flow, frames } = scope.machine;
  const value = expression ? evaluate(expression, scope) : UNDEFINED;
  if (!flow.dead) frames.at(-1)?.results.push(value);
  flow.leave(Exit.return);
}

/** A jump to a label is not followed: all that is under the label counts as conditional instead. */
function executeJump(node: ts.BreakOrContinueStatement, scope: Scope): void {
  if (!node.label) scope.machine.flow.leave(ts.isBreakStatement(node) ? Exit.break : Exit.continue);
}

function executeSwitch(node: ts.SwitchStatement, scope: Scope): void {
  const { flow } = scope.machine;
  const { clauses } = node.caseBlock;
  const subject = evaluate(node.expression, scope);
  const matches = clauses.map(
    (clause) => ts.isCaseClause(clause) && truthOf(equals(subject, evaluate(clause.expression, scope))),
  );
  const starts = [...clauses.keys()].filter((index) => matches[index] !== false);
  if (!matches.includes(true)) {
    const fallback = clauses.findIndex(ts.isDefaultClause);
    starts.push(fallback === -1 ? clauses.length : fallback);
  }
  const statementsFrom = (start: number): ts.Statement[] =>
    clauses.slice(start).flatMap(({ statements }) => [...statements]);
  // Cases that share their statements are one way through.
  const ways = new Map(starts.map(statementsFrom).map((statements) => [statements[0], statements]));
  flow.fork(
    node.expression,
    [...ways.values()].map(
      (statements) => () => flow.until(Exit.break, () => executeBlock(statements, scope)),
    ),
  );
  flow.skip(() => executeBlock(statementsFrom(0), scope));
}

function executeTry({ tryBlock, catchClause, finallyBlock }: ts.TryStatement, scope: Scope): void {
  const attempt = (): void => execute(tryBlock, scope);
  const recover = (clause: ts.CatchClause) => (): void => {
    const inner = scope.child();
    if (clause.variableDeclaration) bind(clause.variableDeclaration.name, UNKNOWN, inner);
    execute(clause.block, inner);
  };
  const ways = catchClause ? [attempt, recover(catchClause)] : [attempt];
  const { flow } = scope.machine;
  const isReached = !flow.dead;
  flow.fork(tryBlock.parent, ways);
  if (!finallyBlock) return;
  if (isReached) flow.regardless(() => execute(finallyBlock, scope));
  else execute(finallyBlock, scope);
}
