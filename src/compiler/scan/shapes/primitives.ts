import { ts } from 'ts-morph';
import type { Template } from '../../../constraints/template.js';
import type { Shape } from '../../manifest/shape.js';
import { isInt } from './is-int.js';
import { isBuiltIn } from './origin.js';

const CASE_PATTERNS = new Map([
  ['Uppercase', '^\\P{Ll}*$'],
  ['Lowercase', '^\\P{Lu}*$'],
  ['Capitalize', '^(?!\\p{Ll})'],
  ['Uncapitalize', '^(?!\\p{Lu})'],
]);

/** The shape of a primitive or a `Date`, branded or not. */
export function primitiveShape(checker: ts.TypeChecker, type: ts.Type): Shape | undefined {
  if (type.isIntersection()) return brandedShape(checker, type);
  if (type.isStringLiteral() || type.isNumberLiteral()) return { kind: 'literal', value: type.value };
  const { flags } = type;
  if (flags & ts.TypeFlags.BooleanLiteral)
    return { kind: 'literal', value: checker.typeToString(type) === 'true' };
  if (flags & ts.TypeFlags.BigIntLiteral) {
    const value = Number(checker.typeToString(type).slice(0, -1));
    return { kind: 'bigint', minimum: value, maximum: value };
  }
  if (flags & ts.TypeFlags.TemplateLiteral) return { kind: 'string', template: templateOf(type) };
  if (flags & ts.TypeFlags.StringMapping) {
    return { kind: 'string', patterns: [CASE_PATTERNS.get(type.symbol.name) ?? ''] };
  }
  if (flags & ts.TypeFlags.String) return { kind: 'string' };
  if (flags & ts.TypeFlags.NumberLike) return { kind: 'number' };
  if (flags & ts.TypeFlags.BigInt) return { kind: 'bigint' };
  if (flags & ts.TypeFlags.Null) return { kind: 'null' };
  if (flags & ts.TypeFlags.Never) return { kind: 'never' };
  if (flags & ts.TypeFlags.Unknown || type === checker.getAnyType()) return { kind: 'unknown' };
  return type.getSymbol()?.name === 'Date' && isBuiltIn(type.symbol) ? { kind: 'date' } : undefined;
}

/** The texts that a string or number type allows, unless it allows them all. */
export function templateOf(type: ts.Type): Template | undefined {
  if (type.isIntersection()) return type.types.map(templateOf).find(Boolean);
  if (type.flags & ts.TypeFlags.NumberLike) return { texts: ['', ''], holes: ['number'] };
  if (!(type.flags & ts.TypeFlags.TemplateLiteral)) return undefined;
  const { texts, types } = type as ts.TemplateLiteralType;
  return { texts: [...texts], holes: types.map(holeOf) };
}

function holeOf(type: ts.Type): Template['holes'][number] {
  if (isInt(type) || type.flags & ts.TypeFlags.BigInt) return 'bigint';
  const parts = type.isIntersection() ? type.types : [type];
  return parts.some((part) => part.flags & ts.TypeFlags.Number) ? 'number' : 'string';
}

function brandedShape(checker: ts.TypeChecker, type: ts.IntersectionType): Shape | undefined {
  const parts = type.types.flatMap((part) => primitiveShape(checker, part) ?? []);
  const literal = parts.find((part) => part.kind === 'literal');
  if (literal || parts.length === 0) return literal;
  return isInt(type) ? { kind: 'integer' } : parts.reduce((all, part) => ({ ...all, ...part }) as Shape);
}
