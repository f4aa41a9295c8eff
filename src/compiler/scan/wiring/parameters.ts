import { ts } from 'ts-morph';
import type { Absent } from '../../manifest/wiring.js';
import type { ScanContext } from '../context.js';
import { membersOf } from '../shapes/reading.js';
import { classSymbolOf, isInApp } from './class-ref.js';
import { typeArgumentsOf } from './contracts.js';
import { isPlainScalar } from './conversion.js';
import type { DeclaredParameter, Meaning } from './declared.js';
import { readMeaning, type Owner } from './meaning.js';

/** One position in a call. */
interface Slot {
  readonly declaration: ts.ParameterDeclaration | ts.NamedTupleMember | undefined;
  /** Missing when nothing is written and the checker is not to be asked. */
  readonly type: ts.Type | undefined;
  readonly isOptional: boolean;
}

/** `inline` is for a closure written in the call that declares its route. */
export type ParameterOwner = Owner & { readonly node: ts.Node; readonly inline?: boolean };

/** A wrapper that keeps its function's parameters has them as a tuple, with their declarations as labels. */
function tupleSlots({ checker }: ScanContext, tuple: ts.TupleTypeReference): Slot[] {
  const { fixedLength, minLength, labeledElementDeclarations } = tuple.target;
  return checker
    .getTypeArguments(tuple)
    .slice(0, fixedLength)
    .map((type, index) => ({
      declaration: labeledElementDeclarations?.[index],
      type,
      isOptional: index >= minLength,
    }));
}

function slotsOf(context: ScanContext, symbol: ts.Symbol, { kind, inline }: ParameterOwner): Slot[] {
  const { checker } = context;
  const declaration = symbol.declarations?.find(ts.isParameter);
  const isOptional = Boolean(declaration?.questionToken ?? declaration?.initializer);
  // The contextual type of an inline closure is known, and working it out means checking the whole call.
  if (inline && declaration && !declaration.type) {
    const { initializer, dotDotDotToken } = declaration;
    const type = initializer && checker.getBaseTypeOfLiteralType(checker.getTypeAtLocation(initializer));
    return dotDotDotToken ? [] : [{ declaration, type, isOptional }];
  }
  const type = checker.getTypeOfSymbol(symbol);
  if (!declaration?.dotDotDotToken) return [{ declaration, type, isOptional }];
  if (checker.isTupleType(type)) return tupleSlots(context, type as ts.TupleTypeReference);
  const element = type.getNumberIndexType() ?? type;
  const takesAnything = element.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown | ts.TypeFlags.Never);
  // A typed rest parameter of a handler expects values, so it stays to be reported.
  return takesAnything || kind === 'constructor' ? [] : [{ declaration, type, isOptional: false }];
}

function absentFor(type: ts.Type, isOptional: boolean): Absent {
  const has = (flag: ts.TypeFlags): boolean => membersOf(type).some(({ flags }) => flags & flag);
  if (isOptional || has(ts.TypeFlags.Undefined)) return 'undefined';
  return has(ts.TypeFlags.Null) ? 'null' : undefined;
}

function isNameable(context: ScanContext, type: ts.Type, meaning: Meaning): boolean {
  if (meaning.kind === 'scalar') return isPlainScalar(type);
  if (meaning.kind === 'untyped') return true;
  const isExact = meaning.kind === 'contract' || classSymbolOf(type) !== undefined;
  // `Request` alone is `Request<string>`.
  const isDefault = ({ flags }: ts.Type): boolean =>
    meaning.kind === 'request' && flags === ts.TypeFlags.String;
  return isExact && typeArgumentsOf(context, type).every(isDefault);
}

function readSlot(
  context: ScanContext,
  slot: Slot,
  position: number,
  owner: ParameterOwner,
): DeclaredParameter {
  const { checker } = context;
  const { declaration } = slot;
  const node = declaration && isInApp(context, declaration) ? declaration : owner.node;
  const annotation = declaration?.type;
  const written = slot.type ?? checker.getAnyType();
  const isGeneric = membersOf(written).some(({ flags }) => flags & ts.TypeFlags.TypeParameter);
  const declared = (isGeneric ? checker.getBaseConstraintOfType(written) : undefined) ?? written;
  const type = declared.isUnion() ? declared.getNonNullableType() : declared;
  const meaning = readMeaning(context, { declared, type, annotation, node }, owner);
  // The `Handler` type gives a third parameter the type of the route's parameters, which has no name left.
  const isParams = position === 2 && !annotation && !slot.isOptional && meaning.kind === 'other';
  return {
    name: declaration && ts.isIdentifier(declaration.name) ? declaration.name.text : '',
    source: context.locate(node),
    typeText: annotation?.getText().replace(/\s+/g, ' ') ?? (slot.type ? checker.typeToString(type) : 'any'),
    meaning: isParams ? { kind: 'untyped' } : meaning,
    absent: absentFor(declared, slot.isOptional),
    isNameable: !isGeneric && isNameable(context, type, meaning),
  };
}

/** Reads the parameters of a signature, `this` aside. */
export function readParameters(
  context: ScanContext,
  signature: ts.Signature,
  owner: ParameterOwner,
): DeclaredParameter[] {
  return signature.parameters
    .flatMap((symbol) => slotsOf(context, symbol, owner))
    .map((slot, position) => readSlot(context, slot, position, owner));
}

/** The overload that takes the most, and of those the last, which by convention is the most general. */
export function longestOf(signatures: readonly ts.Signature[]): ts.Signature | undefined {
  return signatures.toSorted((a, b) => a.parameters.length - b.parameters.length).at(-1);
}
