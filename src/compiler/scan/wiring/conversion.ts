import { ts } from 'ts-morph';
import { SCALAR_TYPES, type Conversion, type ScalarType } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import { isInt } from '../shapes/is-int.js';
import { membersOf } from '../shapes/reading.js';

type Choice = Conversion['choices'][number];
type Branch = { readonly type: ScalarType } | { readonly choice: Choice };

function branchOf(context: ScanContext, type: ts.Type): Branch | undefined {
  if (type.isIntersection()) {
    const base = type.types.map((part) => branchOf(context, part)).find(Boolean);
    return base && 'type' in base && base.type === 'number' && isInt(type) ? { type: 'int' } : base;
  }
  if (type.isStringLiteral() || type.isNumberLiteral()) return { choice: type.value };
  if (type.flags & ts.TypeFlags.BooleanLiteral)
    return { choice: context.checker.typeToString(type) === 'true' };
  if (type.flags & ts.TypeFlags.StringLike) return { type: 'string' };
  if (type.flags & ts.TypeFlags.Number) return { type: 'number' };
  return type.flags & ts.TypeFlags.BigInt ? { type: 'bigint' } : undefined;
}

/** How route text becomes a value of `type`, if it can. */
export function readConversion(context: ScanContext, type: ts.Type): Conversion | undefined {
  const types = new Set<ScalarType>();
  const choices = new Set<Choice>();
  for (const member of membersOf(type)) {
    const branch = branchOf(context, member);
    if (!branch) return undefined;
    if ('type' in branch) types.add(branch.type);
    else choices.add(branch.choice);
  }
  if (choices.has(true) && choices.delete(false) && choices.delete(true)) types.add('boolean');
  // The checker orders a union by when it first met each member, which an unrelated edit can change.
  return { choices: [...choices].sort(byValue), types: SCALAR_TYPES.filter((name) => types.has(name)) };
}

function byValue(a: Choice, b: Choice): number {
  if (typeof a !== typeof b) return typeof a < typeof b ? -1 : 1;
  return a < b ? -1 : 1;
}

/** Whether a converted value has `type` as it is, which it does not for an enum, a brand or a template. */
export function isPlainScalar(type: ts.Type): boolean {
  const special = ts.TypeFlags.EnumLike | ts.TypeFlags.TemplateLiteral | ts.TypeFlags.StringMapping;
  return membersOf(type).every((member) =>
    member.isIntersection() ? isInt(member) && member.types.length === 2 : !(member.flags & special),
  );
}
