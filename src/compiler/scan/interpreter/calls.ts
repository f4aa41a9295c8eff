import { ts } from 'ts-morph';
import { bind, bindWithDefault } from './bindings.js';
import { builtInMethod } from './builtins.js';
import { valueOfSymbol } from './declarations.js';
import { accessKey, evaluate, isAccess, unwrap } from './expressions.js';
import { Exit } from './flow.js';
import { evaluateList } from './literals.js';
import type { Machine } from './machine.js';
import { memberOf } from './members.js';
import { loosenArguments } from './mutation.js';
import type { Scope } from './scope.js';
import { executeBlock } from './statements.js';
import {
  arrayOf,
  keyOf,
  oneOf,
  optionsOf,
  UNDEFINED,
  UNKNOWN,
  type FunctionValue,
  type Value,
} from './values.js';

export function evaluateCall(site: ts.CallExpression, scope: Scope): Value {
  const { machine } = scope;
  const callee = unwrap(site.expression);
  if (callee.kind === ts.SyntaxKind.ImportKeyword) return importedModule(site, machine);
  if (!isAccess(callee))
    return call(evaluate(callee, scope), UNDEFINED, evaluateArguments(site, scope), site, machine);

  const receiver = evaluate(callee.expression, scope);
  const keys = optionsOf(accessKey(callee, scope)).map(keyOf);
  const args = evaluateArguments(site, scope);
  const callOn = (option: Value, key: string | undefined): Value => {
    const recognised = option.kind === 'unknown' ? machine.host.recognise(callee.expression, key) : undefined;
    const self = recognised ?? option;
    return call(builtInMethod(self, key, machine) ?? memberOf(self, key, machine), self, args, site, machine);
  };
  const ways = optionsOf(receiver).flatMap((option) => keys.map((key) => () => callOn(option, key)));
  return oneOf(machine.flow.fork(callee, ways));
}

/** Calls whatever `callee` is. */
export function call(
  callee: Value,
  self: Value,
  args: readonly Value[],
  site: ts.CallExpression,
  machine: Machine,
): Value {
  if (callee.kind === 'native') return callee.call(args, site);
  if (callee.kind === 'function') return callFunction(callee, self, args, site, machine);
  if (callee.kind === 'constant') return UNDEFINED;
  if (callee.kind === 'choice') {
    const ways = callee.options.map((option) => () => call(option, self, args, site, machine));
    return oneOf(machine.flow.fork(site.expression, ways));
  }
  if (args.some(({ kind }) => kind === 'host')) machine.host.lost(site);
  loosenArguments(args, site, machine);
  return escape(args, site, machine);
}

/** Hands values to code that can't be read, which may call the functions among them at any time. */
export function escape(args: readonly Value[], site: ts.Node, machine: Machine): Value {
  for (const arg of args.flatMap(optionsOf)) {
    if (arg.kind !== 'function') continue;
    const unknowns = arg.node.parameters.map(() => UNKNOWN);
    machine.flow.blindly(site, () => callFunction(arg, UNKNOWN, unknowns, site, machine));
  }
  return UNKNOWN;
}

export function callFunction(
  callee: FunctionValue,
  self: Value,
  args: readonly Value[],
  site: ts.Node,
  machine: Machine,
): Value {
  const { flow, frames } = machine;
  if (flow.dead && machine.entered.has(callee.node)) return UNKNOWN;
  if (callee.node.asteriskToken || !machine.spend()) {
    if (ts.isCallExpression(site) && args.some(({ kind }) => kind === 'host')) machine.host.lost(site);
    return UNKNOWN;
  }
  const outer = frames.findLast(({ node }) => node === callee.node);
  if (!outer || outer.depth === flow.arms.length || !isRecursion(callee, site, machine)) {
    return enter(callee, self, args, machine);
  }
  // There is no telling how deep this recursion goes. One blind pass stands for all the levels.
  if (!outer.blind) flow.blindly(site, () => enter(callee, self, args, machine));
  return UNKNOWN;
}

/** Whether a function calls itself, rather than being called again by a callback written outside of it. */
function isRecursion({ node }: FunctionValue, site: ts.Node, { frames }: Machine): boolean {
  const isInside = ts.findAncestor(site, (ancestor) => ancestor === node) !== undefined;
  return isInside || frames.filter((frame) => frame.node === node).length > 2;
}

function enter(callee: FunctionValue, self: Value, args: readonly Value[], machine: Machine): Value {
  const { node } = callee;
  const { flow } = machine;
  const scope = callee.scope.child();
  machine.entered.add(node);
  if (!ts.isArrowFunction(node)) scope.declare('this', callee.self ?? self);
  if (ts.isFunctionExpression(node) && node.name) scope.declare(node.name.text, callee);

  const readBody = (results: Value[]): void => {
    const { body } = node;
    bindParameters(node, args, scope);
    if (body && !ts.isBlock(body)) return void results.push(evaluate(body, scope));
    executeBlock(body?.statements ?? [], scope);
    if (!flow.dead) results.push(UNDEFINED);
  };
  const exits = Exit.return | Exit.throw;
  return oneOf(machine.inFrame(node, args, (results) => flow.until(exits, () => readBody(results))));
}

function bindParameters(node: ts.FunctionLikeDeclaration, args: readonly Value[], scope: Scope): void {
  const parameters = node.parameters.filter(({ name }) => !ts.isIdentifier(name) || name.text !== 'this');
  parameters.forEach((parameter, index) => {
    if (parameter.dotDotDotToken) bind(parameter.name, arrayOf(args.slice(index)), scope);
    else bindWithDefault(parameter, args[index] ?? UNDEFINED, scope);
  });
}

/** After a spread of unknown length, no argument's position is known. */
function evaluateArguments(site: ts.CallExpression, scope: Scope): Value[] {
  const { items, extent } = evaluateList(site.arguments, scope);
  return extent === 'exact' ? items : [...items, UNKNOWN, UNKNOWN, UNKNOWN];
}

function importedModule({ arguments: [specifier] }: ts.CallExpression, machine: Machine): Value {
  if (!specifier || !ts.isStringLiteralLike(specifier)) return UNKNOWN;
  const symbol = machine.context.checker.getSymbolAtLocation(specifier);
  return symbol ? valueOfSymbol(symbol, machine) : UNKNOWN;
}
