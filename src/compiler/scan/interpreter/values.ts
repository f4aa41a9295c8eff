import type { ts } from 'ts-morph';
import type { Scope } from './scope.js';

export type Primitive = string | number | boolean | null | undefined;

/** What the interpreter knows about the value of an expression. */
export type Value =
  | { readonly kind: 'constant'; readonly value: Primitive; readonly node?: ts.Node }
  /** `text` is set for a string of which parts are known, with a `HOLE` for each of the others. */
  | { readonly kind: 'unknown'; readonly text?: string }
  /** One of several, depending on a condition. */
  | { readonly kind: 'choice'; readonly options: readonly Value[] }
  /** A module's namespace, or an enum. */
  | { readonly kind: 'namespace'; readonly symbol: ts.Symbol }
  | NativeValue
  | ArrayValue
  | ObjectValue
  | FunctionValue
  | ClassValue
  | HostValue;

/** A function that the interpreter carries out itself. */
export interface NativeValue {
  readonly kind: 'native';
  readonly call: (args: readonly Value[], site: ts.CallExpression) => Value;
  readonly construct?: (args: readonly Value[]) => Value;
  readonly members?: ReadonlyMap<string, Value>;
}

export interface ArrayValue {
  readonly kind: 'array';
  /** Set for a `Set`, and for a `Map`, whose items are its entries. */
  readonly collection?: 'Set' | 'Map';
  readonly items: Value[];
  /** Whether it holds exactly `items`, some of them in any order, or maybe others as well. */
  extent: 'exact' | 'some' | 'open';
}

export interface ObjectValue {
  readonly kind: 'object';
  readonly members: Map<string, Value>;
  /** Whether it may have other members too. */
  open: boolean;
  readonly class?: ClassValue;
  /** Set for a regular expression. */
  readonly regex?: RegExp;
}

export interface FunctionValue {
  readonly kind: 'function';
  readonly node: ts.FunctionLikeDeclaration;
  readonly scope: Scope;
  /** Its `this`, once it is bound. */
  readonly self?: Value;
}

export interface ClassValue {
  readonly kind: 'class';
  readonly node: ts.ClassLikeDeclaration;
  readonly scope: Scope;
}

/** An object whose behaviour the user of the interpreter supplies, such as a router. */
export interface HostValue {
  readonly kind: 'host';
  /** `name` is missing when it is computed. */
  readonly member: (name: string | undefined) => Value;
}

/** Stands in a text for a part that is only known at run time. It is not a character, so no path has it. */
export const HOLE = '\uFFFF';

export const UNKNOWN: Value = { kind: 'unknown' };
export const UNDEFINED: Value = constant(undefined);

/** The longest text or array to keep track of. A loop that doubles one would otherwise use up the memory. */
export const LONGEST = 100_000;
const MOST_OPTIONS = 64;

export function constant(value: Primitive): Value {
  return { kind: 'constant', value };
}

export function arrayOf(items: Value[], extent: ArrayValue['extent'] = 'exact'): ArrayValue {
  return { kind: 'array', items, extent };
}

export function native(call: NativeValue['call']): NativeValue {
  return { kind: 'native', call };
}

/** The values that `value` may turn out to be. */
export function optionsOf(value: Value): readonly Value[] {
  return value.kind === 'choice' ? value.options : [value];
}

/** What is the same for two values that are known to be equal. */
export function identityOf(value: Value): unknown {
  return value.kind === 'constant' ? value.value : value;
}

/** A value that is one of `values`. */
export function oneOf(values: readonly Value[]): Value {
  if (values.length === 1) return values[0] ?? UNKNOWN;
  const options = [...new Map(values.flatMap(optionsOf).map((value) => [identityOf(value), value])).values()];
  if (options.length > MOST_OPTIONS) return UNKNOWN;
  return options.length > 1 ? { kind: 'choice', options } : (options[0] ?? UNKNOWN);
}

/** Applies `change` to whatever `value` may be. */
export function mapOptions(value: Value, change: (option: Value) => Value): Value {
  return value.kind === 'choice' ? oneOf(value.options.map(change)) : change(value);
}

/** A value as text, with a `HOLE` for what is not known. */
export function textOf(value: Value): string {
  if (value.kind === 'constant') return String(value.value);
  return (value.kind === 'unknown' ? value.text : undefined) ?? HOLE;
}

/** The value of a text that may have holes. */
export function fromText(text: string): Value {
  if (text.length > LONGEST) return UNKNOWN;
  return text.includes(HOLE) ? { kind: 'unknown', text } : constant(text);
}

/** The name of the property that a value selects, if it is known. */
export function keyOf(value: Value): string | undefined {
  return value.kind === 'constant' ? String(value.value) : undefined;
}

/** Whether a value is truthy, if that is known. */
export function truthOf(value: Value): boolean | undefined {
  if (value.kind === 'constant') return Boolean(value.value);
  if (value.kind === 'unknown') return undefined;
  if (value.kind !== 'choice') return true;
  const [first, ...others] = value.options.map(truthOf);
  return others.every((truth) => truth === first) ? first : undefined;
}
