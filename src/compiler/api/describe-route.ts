import type { DescribedInput, DescribedRoute, Outcome, Status } from '../../openapi/description.js';
import { problem } from '../../openapi/errors.js';
import { anyOf, type Schema } from '../../openapi/schema.js';
import { paramsOf } from '../../routing/pattern.js';
import type { SiteFacts } from '../manifest/api.js';
import type { ManifestRoute } from '../manifest/manifest.js';
import { MEDIA, type SentResponse } from '../manifest/responses.js';
import type {
  Argument,
  ClassRef,
  Conversion,
  Handler,
  InputArgument,
  ScalarType,
} from '../manifest/wiring.js';
import type { SharedSchemas } from './shared-schemas.js';

/** A route with what is known of its handler, which is nothing if the compiler could not follow that. */
export interface Subject {
  readonly route: ManifestRoute;
  readonly handler: Handler | undefined;
  readonly facts: SiteFacts | undefined;
}

/** What the routes of one app have in common. */
export interface Surroundings {
  readonly globalMiddleware: readonly string[];
  readonly schemas: SharedSchemas;
  /** The form requests that have more to say at run time. */
  readonly forms: readonly ClassRef[];
}

const SCALARS: Record<ScalarType, Schema> = {
  int: { type: 'integer' },
  number: { type: 'number' },
  bigint: { type: ['integer', 'string'], pattern: '^-?\\d+$' },
  boolean: { type: 'boolean' },
  string: { type: 'string' },
};

const UNSEEN: readonly SentResponse[] = [{ status: 'default', contentType: MEDIA.any }];

/** Puts a route's types and comments in the terms of JSON Schema and HTTP. */
export function describeRoute({ route, handler, facts }: Subject, around: Surroundings): DescribedRoute {
  const { methods, path, name, middleware } = route;
  const args = handler?.parameters.map(({ argument }) => argument) ?? [];
  const responses = handler?.responses ?? UNSEEN;
  const readsRequest = !handler || facts?.hasFacades || args.some(({ kind }) => kind === 'request');
  // The status of a problem that the handler returns may be thrown as well, as by `res.file` or further in.
  const problems = responses
    .filter(({ contentType }) => contentType === MEDIA.problem)
    .map(({ status }) => status);
  return {
    methods,
    path,
    ...(name !== undefined && { name }),
    middleware: [...around.globalMiddleware, ...middleware],
    docs: facts?.docs ?? {},
    params: paramsOf(path).flatMap((param) => describeParam(param.name, handler, facts)),
    inputs: inputsOf(handler).map((input) => describeInput(input, around)),
    ...(readsRequest && { readsRequest }),
    outcomes: responses
      .filter(({ isThrown }) => !isThrown)
      .map((response) => describeResponse(response, around.schemas)),
    errors: [...new Set([...args.flatMap(errorOf), ...(facts?.refusals ?? []), ...problems])],
  };
}

/** The arguments of a handler that come from the body or the query. */
export function inputsOf(handler: Handler | undefined): InputArgument[] {
  return (handler?.parameters ?? []).map(({ argument }) => argument).filter((argument) => 'type' in argument);
}

function describeParam(
  name: string,
  handler: Subject['handler'],
  facts: Subject['facts'],
): DescribedRoute['params'] {
  const taker = handler?.parameters.find(({ argument }) => 'param' in argument && argument.param === name);
  const schema = taker?.argument.kind === 'route-value' && conversionSchema(taker.argument.conversion);
  const description = facts?.params.get(taker?.name ?? name);
  return schema || description
    ? [{ name, ...(schema && { schema }), ...(description && { description }) }]
    : [];
}

function conversionSchema({ choices, types }: Conversion): Schema {
  const kinds = [...new Set(choices.map((choice) => typeof choice))];
  const listed = { type: kinds.length === 1 ? kinds[0] : kinds, enum: choices };
  return anyOf([...(choices.length > 0 ? [listed] : []), ...types.map((type) => SCALARS[type])]);
}

function describeInput(input: InputArgument, { schemas, forms }: Surroundings): DescribedInput {
  const form = input.kind === 'form-request' ? forms.findIndex(({ id }) => id === input.class.id) : -1;
  return {
    kind: input.kind,
    schema: schemas.schemaOf(input.type),
    ...(input.kind === 'body' && input.isOptional && { isOptional: true }),
    ...(form !== -1 && { form }),
  };
}

function describeResponse({ status, contentType, type }: SentResponse, schemas: SharedSchemas): Outcome {
  if (contentType === MEDIA.problem) return problem(status);
  return { status, ...(contentType && { contentType }), ...(type && { schema: schemas.schemaOf(type) }) };
}

function errorOf(argument: Argument): Status[] {
  if (argument.kind === 'model') return [404];
  return argument.kind === 'route-value' && !argument.conversion.types.includes('string') ? [400] : [];
}
