import type { Endpoint } from './endpoints.js';
import { paramDescription, paramSchema } from './path-params.js';
import type { Placement } from './path-templates.js';
import { fieldsOf, needsBrackets, queryParameters, type Parameter } from './query-parameters.js';
import { responsesOf } from './responses.js';
import { anyOf, holdsFiles, type Schemas } from './schema.js';

/** OpenAPI's Operation object, without its id. Several placements give one that allows what any of them does. */
export function operationOf(
  placements: readonly Placement[],
  names: readonly string[],
  shared: Schemas,
): object {
  const endpoints = placements.map(({ endpoint }) => endpoint);
  const docs = endpoints.map(({ route }) => route.docs);
  const parameters = [...pathParameters(placements, names), ...allQueryParameters(endpoints, shared)];
  const texts = Object.fromEntries(
    docs.toReversed().flatMap(({ responses = {} }) => Object.entries(responses)),
  );
  return {
    summary: distinct(docs.flatMap(({ summary }) => summary ?? []))?.join(' / '),
    description: distinct(docs.flatMap(({ description }) => description ?? []))?.join('\n\n'),
    tags: distinct(docs.flatMap(({ tags = [] }) => tags)),
    deprecated: docs.every(({ deprecated }) => deprecated) || undefined,
    security: securityOf(endpoints),
    parameters: parameters.length > 0 ? parameters : undefined,
    requestBody: requestBodyOf(endpoints, shared),
    responses: responsesOf(
      endpoints.flatMap(({ outcomes }) => outcomes),
      texts,
    ),
  };
}

/** Nothing for an empty list, which the document then leaves out. */
function distinct<T>(values: readonly T[]): T[] | undefined {
  if (values.length === 0) return undefined;
  return [...new Map(values.map((value) => [JSON.stringify(value), value])).values()];
}

function securityOf(endpoints: readonly Endpoint[]): object[] | undefined {
  if (endpoints.every(({ security }) => security.length === 0)) return undefined;
  return distinct(endpoints.flatMap(({ security }) => (security.length > 0 ? security : [{}])));
}

function pathParameters(placements: readonly Placement[], names: readonly string[]): Parameter[] {
  return names.map((name, index) => {
    const uses = placements.map(({ endpoint, params }) => [endpoint.route, params[index]!] as const);
    const spans = uses.some(([, { constraint }]) => constraint?.spans);
    return {
      name,
      in: 'path',
      description: paramDescription(...uses[0]!) ?? (spans ? 'It may hold slashes.' : undefined),
      required: true,
      schema: anyOf(uses.map((use) => paramSchema(...use))),
    };
  });
}

function allQueryParameters(endpoints: readonly Endpoint[], shared: Schemas): Parameter[] {
  const lists = endpoints.map(({ query }) => query.flatMap((schema) => queryParameters(schema, shared)));
  const all = lists.flat();
  return [...new Map(all.map((parameter) => [parameter.name, parameter])).values()].map((parameter) => {
    const isSame = ({ name }: Parameter): boolean => name === parameter.name;
    const isRequired = lists.every((list) => list.some((each) => isSame(each) && each.required));
    const schema = anyOf(all.filter(isSame).map((each) => each.schema));
    return { ...parameter, required: isRequired || undefined, schema };
  });
}

function requestBodyOf(endpoints: readonly Endpoint[], shared: Schemas): object | undefined {
  const schemas = endpoints.flatMap(({ body }) => (body ? [body.schema] : []));
  if (schemas.length === 0) return undefined;
  const schema = anyOf(schemas);
  const required = endpoints.every(({ body }) => body?.isRequired);
  if (!holdsFiles(schema, shared)) return { required, content: { 'application/json': { schema } } };
  // By default a client would send an object as one part of JSON, which Helix takes for text.
  const nested = fieldsOf(schema, shared)
    .filter((field) => needsBrackets(field.schema, shared))
    .map(({ name }) => [name, { style: 'deepObject', explode: true }] as const);
  const encoding = nested.length > 0 ? Object.fromEntries(nested) : undefined;
  return { required, content: { 'multipart/form-data': { schema, encoding } } };
}
