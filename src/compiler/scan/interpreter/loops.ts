import { ts } from 'ts-morph';
import { assign, bind } from './bindings.js';
import { evaluate } from './expressions.js';
import { Exit } from './flow.js';
import { itemsOf } from './literals.js';
import type { Machine } from './machine.js';
import { entriesOf } from './members.js';
import { assignedNames } from './mutation.js';
import type { Scope } from './scope.js';
import { declareVariables, execute } from './statements.js';
import { arrayOf, constant, truthOf, UNKNOWN, type ArrayValue, type Value } from './values.js';

const MOST_TURNS = 20_000;

/** Reads `turn` for each item. Items that are not known are stood for by one unknown. */
export function iterate(
  array: ArrayValue,
  node: ts.Node,
  machine: Machine,
  turn: (item: Value, index: number) => void,
): void {
  const { flow } = machine;
  const items = [...array.items];
  const isExact = array.extent === 'exact';
  if (array.extent === 'open') items.push(UNKNOWN);
  if (items.length === 0) flow.skip(() => turn(UNKNOWN, 0));
  for (const [index, item] of items.entries()) {
    if (isExact) turn(item, index);
    else flow.maybe(node, () => turn(item, index));
    if (flow.dead) break;
  }
}

export function executeForEach(node: ts.ForOfStatement | ts.ForInStatement, scope: Scope): void {
  const { machine } = scope;
  const { initializer, expression } = node;
  const source = evaluate(expression, scope);
  const items = ts.isForOfStatement(node) ? itemsOf(source) : keysOf(source, machine);
  if (items.extent === 'open') for (const name of assignedNames(node)) scope.forget(name);
  machine.flow.until(Exit.break, () => {
    iterate(items, expression, machine, (item) => {
      const inner = scope.child();
      if (!ts.isVariableDeclarationList(initializer)) assign(initializer, item, inner);
      else for (const { name } of initializer.declarations) bind(name, item, inner);
      executeTurn(node, inner);
    });
  });
}

/** Unrolls a loop for as long as its condition is known, and then reads its body once for all other turns. */
export function executeLoop(node: ts.ForStatement | ts.WhileStatement | ts.DoStatement, outer: Scope): void {
  const { machine } = outer;
  const { flow } = machine;
  const scope = outer.child();
  const { initializer, condition, incrementor } = ts.isForStatement(node)
    ? node
    : { initializer: undefined, condition: node.expression, incrementor: undefined };
  if (initializer && ts.isVariableDeclarationList(initializer)) declareVariables(initializer, scope);
  else if (initializer) evaluate(initializer, scope);

  flow.until(Exit.break, () => {
    const { arms } = flow;
    for (let turns = 0; turns < MOST_TURNS && flow.arms === arms && !flow.dead && machine.spend(); turns++) {
      const isUntested = !condition || (turns === 0 && ts.isDoStatement(node));
      const goesOn = isUntested || truthOf(evaluate(condition, scope));
      if (goesOn === false) return flow.skip(() => executeTurn(node, scope));
      if (goesOn === undefined) break;
      executeTurn(node, scope);
      if (incrementor) evaluate(incrementor, scope);
    }
    for (const name of assignedNames(node)) scope.forget(name);
    flow.maybe(condition ?? node, () => executeTurn(node, scope));
  });
}

function executeTurn({ statement }: ts.IterationStatement, scope: Scope): void {
  scope.machine.flow.until(Exit.continue, () => execute(statement, scope));
}

function keysOf(value: Value, machine: Machine): ArrayValue {
  const { members, open } = entriesOf(value, machine);
  return arrayOf([...members.keys()].map(constant), open ? 'open' : 'exact');
}
