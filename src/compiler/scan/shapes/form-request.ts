import { ts } from 'ts-morph';
import type { DescribedType } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { checkRules } from './check-rules.js';
import { propertiesOf, type Member } from './members.js';
import { primitiveShape } from './primitives.js';
import { listIn } from './read-list.js';
import { readIndexes, readProperty } from './read-object.js';
import type { Place } from './reading.js';
import type { ShapeReader } from './shape-reader.js';
import { trailAt, type Trail } from './trails.js';

/** What a Standard Schema declares that it takes and gives. */
interface SchemaTypes {
  readonly input: ts.Type;
  readonly output: ts.Type;
}

/** The subclass of `FormRequest` that a node names or has for its type. */
export function formRequestAt(context: ScanContext, at: ts.Node): ts.Type | undefined {
  const type = context.checker.getTypeAtLocation(at);
  return validatedMethodOf(context, type) ? type : undefined;
}

/**
 * Describes what a form request may be sent. That is `declared`, its `T`, except where its schema transforms,
 * coerces or fills in a value: there `T` is what comes out, and the schema's own input type is what goes in.
 */
export function describeFormRequest(
  reader: ShapeReader,
  form: ts.Type,
  declared: ts.Type,
  place: Place,
): DescribedType {
  const { context } = reader;
  const { checker } = context;
  checkRules(context, form);
  const trail = trailOfInput(reader, form);
  const schema = schemaTypesOf(checker, form);
  if (schema && [declared, schema.input, schema.output].every((type) => isPlainObject(checker, type))) {
    return describeByProperty(reader, declared, trail, schema, place);
  }
  const usesSchema =
    schema && (reshapes(checker, schema.input, schema.output) || saysMore(checker, schema.input, declared));
  return reader.finish(
    usesSchema ? reader.read(schema.input, trailAt(), place) : reader.read(declared, trail, place),
  );
}

function describeByProperty(
  reader: ShapeReader,
  declared: ts.Type,
  trail: Trail,
  schema: SchemaTypes,
  place: Place,
): DescribedType {
  const { context } = reader;
  const { checker } = context;
  const byName = (type: ts.Type): Map<string, Member> =>
    new Map(propertiesOf(context, type).map((member) => [member.symbol.name, member]));
  const typeOf = ({ symbol }: Member): ts.Type => checker.getTypeOfSymbol(symbol);
  const [owns, inputs, outputs] = [byName(declared), byName(schema.input), byName(schema.output)];
  const taken = [...inputs].flatMap(([name, input]) => {
    const [own, output] = [owns.get(name), outputs.get(name)];
    return own && output && !reshapes(checker, typeOf(input), typeOf(output))
      ? readProperty(reader, own, trail, place)
      : readProperty(reader, input, trailAt(), place);
  });
  const outside = [...owns]
    .filter(([name]) => !inputs.has(name) && !outputs.has(name))
    .flatMap(([, own]) => readProperty(reader, own, trail, place));
  const indexes = readIndexes(reader, schema.input, trailAt(), place);
  const described = reader.finish({ kind: 'object', properties: [...taken, ...outside], indexes });
  return outside.length > 0 ? { ...described, outsideSchema: outside.map(({ name }) => name) } : described;
}

/** Whether what a schema gives is of another type than what it takes. */
function reshapes(checker: ts.TypeChecker, input: ts.Type, output: ts.Type): boolean {
  if (input.flags & ts.TypeFlags.Any) return !(output.flags & ts.TypeFlags.Any);
  return !checker.isTypeAssignableTo(input, output) || !checker.isTypeAssignableTo(output, input);
}

/** Whether a schema has a type for its input, where `T` was left as any object. */
function saysMore(checker: ts.TypeChecker, input: ts.Type, declared: ts.Type): boolean {
  const isVague = isPlainObject(checker, declared) && declared.getProperties().length === 0;
  return isVague && primitiveShape(checker, input)?.kind !== 'unknown';
}

/** How `T` was written, through however many generic classes lie in between. */
function trailOfInput({ context, trails }: ShapeReader, form: ts.Type): Trail {
  const declaration = form.getSymbol()?.declarations?.find(ts.isClassLike);
  const base = declaration?.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  // The first signature of `validated` returns plain `T`.
  const signature = validatedMethodOf(context, form)?.declarations?.slice(0, 1) ?? [];
  return trails.memberOf(trailAt(base?.types[0]), signature);
}

/** `validated` as `FormRequest` itself declares it, if a type descends from that. */
function validatedMethodOf(context: ScanContext, type: ts.Type): ts.Symbol | undefined {
  const symbol = type.getSymbol();
  if (!symbol || !(symbol.flags & ts.SymbolFlags.Class)) return undefined;
  if (context.helixName(symbol) === 'FormRequest') return type.getProperty('validated');
  const [base] = context.checker.getDeclaredTypeOfSymbol(symbol).getBaseTypes() ?? [];
  const parts = base?.isIntersection() ? base.types : base ? [base] : [];
  return parts.map((part) => validatedMethodOf(context, part)).find(Boolean);
}

function schemaTypesOf(checker: ts.TypeChecker, form: ts.Type): SchemaTypes | undefined {
  const follow = (owner: ts.Type | undefined, name: string): ts.Type | undefined => {
    const property = owner && checker.getNonNullableType(owner).getProperty(name);
    return property && checker.getTypeOfSymbol(property);
  };
  const types = ['schema', '~standard', 'types'].reduce(follow, form);
  const [input, output] = [follow(types, 'input'), follow(types, 'output')];
  return input && output && { input, output };
}

function isPlainObject(checker: ts.TypeChecker, type: ts.Type): boolean {
  const isObject = type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection);
  return isObject !== 0 && !listIn(checker, type) && !primitiveShape(checker, type);
}
