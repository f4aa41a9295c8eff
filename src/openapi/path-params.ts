import type { Param } from '../routing/pattern.js';
import type { DescribedRoute } from './description.js';
import type { Schema } from './schema.js';

/** The values that a route parameter takes, by the handler's type for it and by its constraint. */
export function paramSchema(route: DescribedRoute, { name, constraint }: Param): Schema {
  const schema = route.params.find((param) => param.name === name)?.schema ?? { type: 'string' };
  if (!constraint || constraint.source === '.*' || schema.type !== 'string') return schema;
  const pattern = `^(?:${constraint.source})$`;
  return isUnicodePattern(pattern) ? { ...schema, pattern } : schema;
}

/** What the handler's `@param` says of a route parameter. */
export function paramDescription(route: DescribedRoute, { name }: Param): string | undefined {
  return route.params.find((param) => param.name === name)?.description;
}

/** JSON Schema reads patterns in Unicode mode, which refuses some that a route may have. */
function isUnicodePattern(pattern: string): boolean {
  try {
    return new RegExp(pattern, 'u').unicode;
  } catch {
    return false;
  }
}
