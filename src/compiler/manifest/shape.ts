import type { Format } from '../../constraints/formats.js';
import type { Template } from '../../constraints/template.js';

/** What `JSON.parse` can give. */
export type JsonValue = null | boolean | number | string | readonly JsonValue[] | JsonObject;

/** An object of JSON values. */
export interface JsonObject {
  readonly [key: string]: JsonValue;
}

/** A type as plain data, with everything that it refers to. */
export interface DescribedType {
  readonly shape: Shape;
  /** Named, recursive and very large types, in key order. A key is opaque, and tells apart two types of one name. */
  readonly definitions: Readonly<Record<string, Shape>>;
  /** For a form request with a schema, the properties that only its type declares. */
  readonly outsideSchema?: readonly string[];
}

/** A type as plain data. */
export type Shape = Annotations &
  (
    | { readonly kind: 'unknown' | 'never' | 'null' | 'boolean' }
    /** A `Date`, which travels as ISO text. */
    | { readonly kind: 'date'; readonly format?: 'date' | 'date-time' }
    /** An `UploadedFile`. */
    | { readonly kind: 'file' }
    | StringShape
    | NumberShape
    | LiteralShape
    | ArrayShape
    | TupleShape
    | ObjectShape
    | UnionShape
    | RefShape
  );

/** What a shape says for readers. It never changes what is accepted. */
export interface Annotations {
  /** The declared name of a definition, with its type arguments: `Post`, `PagePost`. */
  readonly title?: string;
  readonly description?: string;
}

/** Text. Lengths count code points. */
export interface StringShape {
  readonly kind: 'string';
  readonly minLength?: number;
  readonly maxLength?: number;
  /** Regular expressions for the `u` flag, all of which must be found in the text. */
  readonly patterns?: readonly string[];
  readonly format?: Format;
  readonly template?: Template;
}

/** A `number`, an `Int` or a `bigint`. */
export interface NumberShape {
  readonly kind: 'number' | 'integer' | 'bigint';
  readonly minimum?: number;
  readonly maximum?: number;
  readonly exclusiveMinimum?: number;
  readonly exclusiveMaximum?: number;
}

/** One exact value. An enum is a union of these. */
export interface LiteralShape {
  readonly kind: 'literal';
  readonly value: string | number | boolean;
}

/** A list of any length. */
export interface ArrayShape {
  readonly kind: 'array';
  readonly items: Shape;
  readonly minItems?: number;
  readonly maxItems?: number;
}

/** `[...leading, ...rest[], ...trailing]`. Leading items at or past `minItems` are optional. */
export interface TupleShape {
  readonly kind: 'tuple';
  readonly leading: readonly Shape[];
  readonly rest?: Shape;
  readonly trailing: readonly Shape[];
  readonly minItems: number;
  readonly maxItems?: number;
}

/** An interface, a class, a record, or an intersection of them. */
export interface ObjectShape {
  readonly kind: 'object';
  /** In declaration order. */
  readonly properties: readonly Property[];
  /** For the keys that are not properties. The first that fits a key applies. */
  readonly indexes: readonly IndexSignature[];
}

/** A declared key of an object. */
export interface Property {
  readonly name: string;
  readonly shape: Shape;
  /** Whether the key may be missing. True for input that has a default. */
  readonly optional: boolean;
  /** What missing input becomes, as JSON that is still to be converted. */
  readonly default?: JsonValue;
  readonly description?: string;
}

/** `[key: string]: value`, or with `keys` only for the keys that fit a template. */
export interface IndexSignature {
  readonly keys?: Template;
  readonly value: Shape;
}

/** Two or more distinct members, sorted. A member is a union only by way of a reference. */
export interface UnionShape {
  readonly kind: 'union';
  readonly members: readonly Shape[];
}

/** Stands for `definitions[key]`. */
export interface RefShape {
  readonly kind: 'ref';
  readonly key: string;
}

/** The shape that a reference stands for, or the shape itself. */
export function resolveShape(shape: Shape, definitions: DescribedType['definitions']): Shape {
  if (shape.kind !== 'ref') return shape;
  return resolveShape(definitions[shape.key] ?? { kind: 'unknown' }, definitions);
}

/** The alternatives that a shape allows, none of them a union. References to anything else are kept. */
export function alternativesOf(shape: Shape, definitions: DescribedType['definitions']): Shape[] {
  const resolved = resolveShape(shape, definitions);
  if (resolved.kind !== 'union') return [shape];
  return resolved.members.flatMap((member) => alternativesOf(member, definitions));
}

/** The shapes directly inside a shape. */
export function childrenOf(shape: Shape): readonly Shape[] {
  switch (shape.kind) {
    case 'array':
      return [shape.items];
    case 'tuple':
      return [...shape.leading, ...(shape.rest ? [shape.rest] : []), ...shape.trailing];
    case 'object':
      return [...shape.properties.map((each) => each.shape), ...shape.indexes.map((each) => each.value)];
    case 'union':
      return shape.members;
    default:
      return [];
  }
}
