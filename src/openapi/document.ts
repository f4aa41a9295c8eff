import type { Api } from './endpoints.js';
import { operationIds } from './operation-ids.js';
import { operationOf } from './operation.js';
import { pathTemplates } from './path-templates.js';
import { reachable, type Schemas } from './schema.js';

const OPENAPI_METHODS = ['GET', 'PUT', 'POST', 'DELETE', 'OPTIONS', 'HEAD', 'PATCH', 'TRACE'];

/** The OpenAPI 3.1 document of an API, as JSON text. */
export function writeDocument(api: Api): string {
  const { info, tags, settings } = api;
  const { title = info.title, version = info.version, description = info.description } = settings;
  const document = {
    openapi: '3.1.0',
    info: { title, version, description },
    servers: settings.servers,
    tags: tags.length > 0 ? tags : undefined,
    paths: pathsOf(api),
    components: { schemas: usedSchemas(api), securitySchemes: settings.securitySchemes },
  };
  return `${JSON.stringify(document, undefined, 2)}\n`;
}

/** The shared schemas that some endpoint leads to, in name order. */
export function usedSchemas({ endpoints, schemas }: Api): Schemas {
  const roots = endpoints.flatMap(({ query, body, outcomes }) => [
    ...query,
    ...[body, ...outcomes].map((each) => each?.schema).filter((schema) => schema !== undefined),
  ]);
  const names = [...reachable(roots, schemas).names].filter((name) => Object.hasOwn(schemas, name));
  return Object.fromEntries(names.sort().map((name) => [name, schemas[name]!]));
}

function pathsOf({ endpoints, schemas }: Api): object {
  const idOf = operationIds(endpoints);
  const items = pathTemplates(endpoints).map(({ text, names, methods }) => {
    const item: Record<string, object> = {};
    for (const [method, placements] of methods) {
      const named = placements.find(({ endpoint }) => endpoint.route.name !== undefined);
      const operation = {
        operationId: idOf(named ?? placements[0]!),
        ...operationOf(placements, names, schemas),
      };
      if (OPENAPI_METHODS.includes(method)) item[method.toLowerCase()] = operation;
      else
        item['x-oai-additionalOperations'] = { ...item['x-oai-additionalOperations'], [method]: operation };
    }
    return [text, item] as const;
  });
  return Object.fromEntries(items);
}
