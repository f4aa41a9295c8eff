import { ts } from 'ts-morph';
import { isAccess, unwrap } from './expressions.js';
import type { Machine } from './machine.js';
import { isAssignment } from './operators.js';
import { mapOptions, oneOf, UNKNOWN, type Value } from './values.js';

/** The methods that change an array, a set or a map. */
export const MUTATORS = new Set(
  'push pop shift unshift splice sort reverse fill copyWithin add set delete clear'.split(' '),
);

/** The names of the variables that some code inside `node` gives another value. */
export function assignedNames(node: ts.Node): Set<string> {
  return changesIn(node).assigned;
}

interface Changes {
  readonly assigned: Set<string>;
  /** The variables whose array or object is changed in place. */
  readonly mutated: Set<string>;
  /** The names in the expressions that are changed in place: `a` and `b` for `a.b.push(c)`. */
  readonly mentions: ts.Node[];
}

const changes = new WeakMap<ts.Node, Changes>();

/** What the code inside `node` changes. It goes by names, and so errs towards a change. */
export function changesIn(node: ts.Node): Changes {
  const known = changes.get(node);
  if (known) return known;
  const found: Changes = { assigned: new Set(), mutated: new Set(), mentions: [] };
  const visit = (child: ts.Node): void => {
    if (isAssignment(child)) {
      noteTarget(
        ts.isBinaryExpression(child) ? child.left : (child as ts.PrefixUnaryExpression).operand,
        found,
      );
    } else if (ts.isDeleteExpression(child)) {
      noteTarget(child.expression, found);
    } else if (ts.isCallExpression(child) && ts.isPropertyAccessExpression(child.expression)) {
      const { name, expression } = child.expression;
      const changed = name.text === 'assign' ? child.arguments[0] : MUTATORS.has(name.text) && expression;
      if (changed) noteMutation(changed, found);
    }
    ts.forEachChild(child, visit);
  };
  visit(node);
  changes.set(node, found);
  return found;
}

function noteTarget(target: ts.Node, found: Changes): void {
  if (ts.isIdentifier(target)) found.assigned.add(target.text);
  else if (isAccess(target)) noteMutation(target, found);
  else ts.forEachChild(target, (part) => noteTarget(part, found));
}

function noteMutation(target: ts.Expression, found: Changes): void {
  const node = unwrap(target);
  if (ts.isPropertyAccessExpression(node)) found.mentions.push(node.name);
  if (isAccess(node)) return noteMutation(node.expression, found);
  if (!ts.isIdentifier(node)) return;
  found.mutated.add(node.text);
  found.mentions.push(node);
}

/** Whether the array or object of a module's variable is changed in place, in its own file or in another. */
export function isMutated(symbol: ts.Symbol, home: ts.SourceFile, { context }: Machine): boolean {
  if (changesIn(home).mutated.has(symbol.name)) return true;
  const isVariable = (mention: ts.Node): boolean => {
    const found = context.checker.getSymbolAtLocation(mention);
    return found !== undefined && context.resolve(found) === symbol;
  };
  const exported = context.exportOf(symbol)?.exported;
  if (exported === undefined) return false;
  // An import spells out any name but `default`.
  const mayImport = (file: ts.SourceFile): boolean => exported === 'default' || file.text.includes(exported);
  return context.appFiles.some((file) => mayImport(file) && changesIn(file).mentions.some(isVariable));
}

/** A function that can't be read may change an array if its parameter's type lets it. */
export function loosenArguments(
  args: readonly Value[],
  site: ts.CallExpression,
  { context, flow }: Machine,
): void {
  site.arguments.forEach((node, index) => {
    const value = args[index];
    if (value?.kind !== 'array' || flow.dead || ts.isArrayLiteralExpression(node)) return;
    const wanted = context.checker.getContextualType(node)?.getSymbol()?.name;
    if (wanted === (value.collection ?? 'Array')) loosen(value);
  });
}

/** Takes in that an array or object may have been changed in any way. What it held may still be there. */
export function loosen(value: Value, seen = new Set<Value>()): Value {
  return mapOptions(value, (option) => {
    if (seen.has(option)) return option;
    seen.add(option);
    if (option.kind === 'array') option.extent = 'open';
    if (option.kind !== 'object') return option;
    option.open = true;
    for (const [key, member] of option.members)
      option.members.set(key, oneOf([loosen(member, seen), UNKNOWN]));
    return option;
  });
}
