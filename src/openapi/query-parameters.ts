import { alternativesOf, anyOf, ownValue, type Schema, type Schemas } from './schema.js';

/** OpenAPI's Parameter object. */
export interface Parameter {
  readonly name: string;
  readonly in: 'path' | 'query';
  readonly description?: string;
  readonly required?: true;
  readonly style?: 'form' | 'deepObject';
  readonly explode?: true;
  readonly schema: Schema;
}

/** A property of an object, or of some of a union's objects. */
export interface Field {
  readonly name: string;
  readonly schema: Schema;
  readonly isRequired: boolean;
}

/** The parameters of a query, named and styled so that any client writes the brackets that Helix reads. */
export function queryParameters(query: Schema, shared: Schemas): Parameter[] {
  const named = fieldsOf(query, shared).flatMap((field) => parametersOf(field, shared, [query.$ref]));
  const record = alternativesOf(query, shared).find(hasOtherKeys);
  if (!record) return named;
  const { additionalProperties, patternProperties } = record;
  const schema = { type: 'object', additionalProperties, patternProperties };
  return [
    ...named,
    { name: '*', in: 'query', description: 'Any other keys.', style: 'form', explode: true, schema },
  ];
}

/** The properties of an object. One of a union is required only if each member requires it. */
export function fieldsOf(schema: Schema, shared: Schemas): Field[] {
  const objects = alternativesOf(schema, shared);
  const names = new Set(objects.flatMap(({ properties = {} }) => Object.keys(properties)));
  return [...names].map((name) => ({
    name,
    schema: anyOf(
      objects.map(({ properties }) => ownValue(properties, name)).filter((each) => each !== undefined),
    ),
    isRequired: objects.every(({ required }) => required?.includes(name)),
  }));
}

/** Whether a value needs keys or indices in brackets. A plain list does not, as its name can be repeated. */
export function needsBrackets(schema: Schema, shared: Schemas): boolean {
  return alternativesOf(schema, shared).some(
    ({ type, items = {}, prefixItems = [] }) =>
      type === 'object' || [items, ...prefixItems].some((item) => isNested(item, shared)),
  );
}

/** `deepObject` is defined only for an object of plain values, so anything deeper is taken apart. */
function parametersOf(field: Field, shared: Schemas, open: readonly (string | undefined)[]): Parameter[] {
  const { name, schema, isRequired } = field;
  const refs = [schema, ...(schema.anyOf ?? [])].flatMap(({ $ref }) => $ref ?? []);
  const parts = refs.some((ref) => open.includes(ref)) ? [] : partsOf(schema, shared);
  if (!parts.some((part) => isNested(part.schema, shared))) return [parameterOf(field, shared)];
  return parts
    .map((part) => ({ ...part, name: `${name}[${part.name}]`, isRequired: isRequired && part.isRequired }))
    .flatMap((part) => parametersOf(part, shared, [...open, ...refs]));
}

/** The properties of an object, or the items of a list. OpenAPI has no way to say "any index". */
function partsOf(schema: Schema, shared: Schemas): Field[] {
  const alternatives = alternativesOf(schema, shared);
  if (alternatives.every((each) => each.type === 'object' && !hasOtherKeys(each)))
    return fieldsOf(schema, shared);
  const [list, rival] = alternatives;
  if (list?.type !== 'array' || rival) return [];
  const { prefixItems = [], items, minItems = 1 } = list;
  const description = [list.description, 'Further items go by the next indices.'].filter(Boolean).join(' ');
  return [...prefixItems, ...(items ? [{ ...items, description }] : [])].map((item, index) => ({
    name: String(index),
    schema: item,
    isRequired: index < minItems,
  }));
}

function parameterOf(
  { name, schema: { description, ...schema }, isRequired }: Field,
  shared: Schemas,
): Parameter {
  return {
    name,
    in: 'query',
    description,
    ...(isRequired && { required: true }),
    ...(needsBrackets(schema, shared) && { style: 'deepObject', explode: true }),
    schema,
  };
}

function isNested(schema: Schema, shared: Schemas): boolean {
  return alternativesOf(schema, shared).some(({ type }) => type === 'object' || type === 'array');
}

function hasOtherKeys({ additionalProperties, patternProperties }: Schema): boolean {
  return Boolean(additionalProperties ?? patternProperties);
}
