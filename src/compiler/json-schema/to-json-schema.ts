import type {
  JsonObject,
  JsonValue,
  NumberShape,
  ObjectShape,
  Property,
  Shape,
  StringShape,
  TupleShape,
  UnionShape,
} from '../manifest/shape.js';
import { templatePattern } from './template-pattern.js';

/** Gives the `$ref` for the key of a definition. */
export type RefTo = (key: string) => string;

type Keywords = Record<string, JsonValue | undefined>;

/**
 * The schema of one shape, in draft 2020-12, which is also the dialect of OpenAPI 3.1.
 * Objects stay open, since undeclared keys are dropped rather than refused.
 */
export function schemaOf(shape: Shape, refTo: RefTo): JsonObject {
  return present({ title: shape.title, description: shape.description, ...keywordsOf(shape, refTo) });
}

function keywordsOf(shape: Shape, refTo: RefTo): Keywords {
  switch (shape.kind) {
    case 'unknown':
      return {};
    case 'never':
      return { not: {} };
    case 'null':
    case 'boolean':
      return { type: shape.kind };
    case 'date':
      return { type: 'string', format: shape.format ?? 'date-time' };
    case 'file':
      return { type: 'string', format: 'binary', contentMediaType: 'application/octet-stream' };
    case 'literal':
      return { type: typeof shape.value, const: shape.value };
    case 'string':
      return stringKeywords(shape);
    case 'number':
    case 'integer':
    case 'bigint':
      return numberKeywords(shape);
    case 'array':
      return {
        type: 'array',
        items: schemaOf(shape.items, refTo),
        minItems: shape.minItems,
        maxItems: shape.maxItems,
      };
    case 'tuple':
      return tupleKeywords(shape, refTo);
    case 'object':
      return objectKeywords(shape, refTo);
    case 'union':
      return unionKeywords(shape, refTo);
    case 'ref':
      return { $ref: refTo(shape.key) };
  }
}

function stringKeywords({ minLength, maxLength, format, patterns = [], template }: StringShape): Keywords {
  const [pattern, ...more] = template ? [templatePattern(template), ...patterns] : patterns;
  const allOf = more.length > 0 ? more.map((each) => ({ pattern: each })) : undefined;
  // JSON Schema has no format of its own for a web address.
  return { type: 'string', minLength, maxLength, format: format === 'url' ? 'uri' : format, pattern, allOf };
}

function numberKeywords({
  kind,
  minimum,
  maximum,
  exclusiveMinimum,
  exclusiveMaximum,
}: NumberShape): Keywords {
  const type = kind === 'bigint' ? { type: ['integer', 'string'], pattern: '^-?\\d+$' } : { type: kind };
  return { ...type, minimum, maximum, exclusiveMinimum, exclusiveMaximum };
}

/** JSON Schema cannot count from the end, so past the leading items it allows what any later one may be. */
function tupleKeywords({ leading, rest, trailing, minItems, maxItems }: TupleShape, refTo: RefTo): Keywords {
  const later = (rest ? [rest, ...trailing] : []).map((each) => schemaOf(each, refTo));
  const prefixItems = leading.length > 0 ? leading.map((each) => schemaOf(each, refTo)) : undefined;
  return {
    type: 'array',
    prefixItems,
    items: later.length > 1 ? { anyOf: later } : later[0],
    minItems,
    maxItems,
  };
}

function objectKeywords({ properties, indexes }: ObjectShape, refTo: RefTo): Keywords {
  const required = properties.filter(({ optional }) => !optional).map(({ name }) => name);
  const named = properties.map((each) => [each.name, propertySchema(each, refTo)] as const);
  const patterned = indexes.flatMap(({ keys, value }) =>
    keys ? [[templatePattern(keys), schemaOf(value, refTo)] as const] : [],
  );
  const other = indexes.find(({ keys }) => !keys);
  return {
    type: 'object',
    properties: named.length > 0 ? Object.fromEntries(named) : undefined,
    required: required.length > 0 ? required : undefined,
    patternProperties: patterned.length > 0 ? Object.fromEntries(patterned) : undefined,
    additionalProperties: other && schemaOf(other.value, refTo),
  };
}

function propertySchema(property: Property, refTo: RefTo): JsonObject {
  return {
    ...schemaOf(property.shape, refTo),
    ...present({ description: property.description, default: property.default }),
  };
}

function unionKeywords({ members }: UnionShape, refTo: RefTo): Keywords {
  const values = members.flatMap((member) => (member.kind === 'literal' ? [member.value] : []));
  if (values.length < members.length) return { anyOf: members.map((member) => schemaOf(member, refTo)) };
  const types = [...new Set(values.map((value) => typeof value))];
  return { type: types.length > 1 ? types : types[0], enum: values };
}

function present(keywords: Keywords): JsonObject {
  return Object.fromEntries(
    Object.entries(keywords).filter(([, value]) => value !== undefined),
  ) as JsonObject;
}
