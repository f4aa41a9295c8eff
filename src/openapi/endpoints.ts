import { ANY } from '../routing/route-key.js';
import type {
  ApiDescription,
  DescribedInput,
  DescribedRoute,
  FormFacts,
  Outcome,
  Status,
} from './description.js';
import { errorSchemas, thrown } from './errors.js';
import { formSchema } from './form-schema.js';
import { alternativesOf, holdsFiles, type Schema, type Schemas } from './schema.js';
import { middlewareName, securityOf, type Requirement } from './security.js';
import type { ApiSettings } from './settings.js';

/** One method of one route. */
export interface Endpoint {
  readonly route: DescribedRoute;
  readonly method: string;
  /** Whether this is the method that the route's name stands for. */
  readonly isFirst: boolean;
  /** The query has to fit each of these. */
  readonly query: readonly Schema[];
  readonly body?: { readonly schema: Schema; readonly isRequired: boolean };
  readonly outcomes: readonly Outcome[];
  /** Whether the handler may choose any status. Otherwise what is not listed is an error. */
  readonly isOpen: boolean;
  readonly security: readonly Requirement[];
}

/** An API, which the document and the client are both written from. */
export interface Api extends Pick<ApiDescription, 'info' | 'tags' | 'schemas'> {
  readonly settings: ApiSettings;
  readonly endpoints: readonly Endpoint[];
}

const BODILESS_METHODS = ['GET', 'HEAD'];

/** Completes what the compiler found with what only running code can tell. */
export function completeApi(
  description: ApiDescription,
  settings: ApiSettings,
  forms: readonly FormFacts[],
): Api {
  const schemas = { ...description.schemas, ...errorSchemas(settings) };
  const withFacts = (input: DescribedInput): DescribedInput => {
    const facts = input.form === undefined ? undefined : forms[input.form];
    return facts ? { ...input, schema: formSchema(input.schema, facts, schemas) } : input;
  };
  const endpoints = description.routes
    .map((route) => ({ ...route, inputs: route.inputs.map(withFacts) }))
    .flatMap((route) =>
      methodsOf(route).map((method, index) => ({
        isFirst: index === 0,
        ...endpointOf(route, method, settings, schemas),
      })),
    );
  return { info: description.info, tags: description.tags, schemas, settings, endpoints };
}

/** Whether `{}` will not do, which is what missing input counts as. */
export function needsValue(schema: Schema, shared: Schemas): boolean {
  return alternativesOf(schema, shared).every(({ type = 'object', required = [], allOf = [] }) => {
    return type !== 'object' || required.length > 0 || allOf.some((part) => needsValue(part, shared));
  });
}

function methodsOf({ methods, inputs }: DescribedRoute): readonly string[] {
  if (!methods.includes(ANY)) return methods;
  const writing = ['POST', 'PUT', 'PATCH', 'DELETE'];
  return inputs.some(({ kind }) => kind === 'body') ? writing : ['GET', ...writing];
}

function endpointOf(
  route: DescribedRoute,
  method: string,
  settings: ApiSettings,
  shared: Schemas,
): Omit<Endpoint, 'isFirst'> {
  const inQuery = route.inputs.filter((input) => isInQuery(input, method, shared));
  const body = bodyOf(
    route.inputs.filter((input) => !inQuery.includes(input)),
    shared,
  );
  const security = securityOf(route, settings);
  const errors = [...errorsOf(route, method, security), ...(body ? [400] : [])];
  const outcomes = [...route.outcomes, ...errors.map((status) => thrown(status, settings))];
  const all = [...outcomes, ...documentedOnly(route, outcomes, settings), thrown('default', settings)];
  return {
    route,
    method,
    query: inQuery.map(({ schema }) => schema),
    body,
    outcomes: method === 'HEAD' ? all.map(({ status }) => ({ status })) : all,
    isOpen: route.outcomes.some(({ status }) => status === 'default'),
    security,
  };
}

/** A form request of a DELETE reads the body or else the query. Many clients can send only the query. */
function isInQuery({ kind, schema }: DescribedInput, method: string, shared: Schemas): boolean {
  if (kind !== 'form-request') return kind === 'query';
  return BODILESS_METHODS.includes(method) || (method === 'DELETE' && !holdsFiles(schema, shared));
}

function bodyOf(inputs: readonly DescribedInput[], shared: Schemas): Endpoint['body'] {
  const schemas = inputs.map(({ schema }) => schema);
  if (schemas.length === 0) return undefined;
  return {
    schema: schemas.length === 1 ? schemas[0]! : { allOf: schemas },
    isRequired: inputs.some(({ schema, isOptional }) => !isOptional && needsValue(schema, shared)),
  };
}

function errorsOf(route: DescribedRoute, method: string, security: readonly Requirement[]): Status[] {
  const uses = (name: string): boolean => route.middleware.some((label) => middlewareName(label) === name);
  const causes: [status: number, applies: boolean][] = [
    [401, security.some((requirement) => Object.keys(requirement).length > 0)],
    [403, uses('csrf') && ![...BODILESS_METHODS, 'OPTIONS'].includes(method)],
    [422, route.inputs.length > 0],
    [429, uses('throttle')],
  ];
  return [...route.errors, ...causes.flatMap(([status, applies]) => (applies ? [status] : []))];
}

/** A `@response` for a status that the code does not show. Such an error is thrown somewhere further in. */
function documentedOnly(
  { docs }: DescribedRoute,
  known: readonly Outcome[],
  settings: ApiSettings,
): Outcome[] {
  const computed = known.filter(({ status }) => status === 'default');
  return Object.keys(docs.responses ?? {})
    .map(Number)
    .filter((code) => !Number.isNaN(code) && !known.some(({ status }) => status === code))
    .flatMap((status): Outcome[] => {
      const sent = status === 204 ? [] : computed.map((outcome) => ({ ...outcome, status }));
      if (status >= 400) return [...sent, thrown(status, settings)];
      return sent.length > 0 ? sent : [{ status }];
    });
}
