import { needsValue, type Endpoint } from '../../openapi/endpoints.js';
import type { Schemas } from '../../openapi/schema.js';
import { parsePattern, WILDCARD, type Param } from '../../routing/pattern.js';
import { literal } from '../emit/code.js';
import type { TypeWriter } from './type-writer.js';

type Member = readonly [name: string, isRequired: boolean, type: string];

/** The type of what a call gives. A part that the handler cannot read is `never`. */
export function inputType(
  { route, method, query, body }: Endpoint,
  types: TypeWriter,
  shared: Schemas,
): string {
  const params = parsePattern(route.path).params.map((param) => paramMember(param, route, types));
  const unchecked = (type: string): string => (route.readsRequest ? type : 'never');
  // fetch refuses a body with these methods.
  const hasNoBody = method === 'GET' || method === 'HEAD';
  const bodyType = body ? types.typeOf(body.schema) : unchecked('unknown');
  return objectType([
    ['params', params.some(([, isRequired]) => isRequired), params.length > 0 ? objectType(params) : 'never'],
    ['query', query.some((schema) => needsValue(schema, shared)), types.allOf(query) || unchecked('object')],
    ['body', !hasNoBody && body?.isRequired === true, hasNoBody ? 'never' : bodyType],
  ]);
}

function paramMember({ name, optional }: Param, route: Endpoint['route'], types: TypeWriter): Member {
  const schema = route.params.find((param) => param.name === name)?.schema;
  return [name, !optional && name !== WILDCARD, schema ? types.typeOf(schema) : 'string | number'];
}

function objectType(members: readonly Member[]): string {
  const key = (name: string): string => (/^[a-z]\w*$/i.test(name) ? name : literal(name));
  return `{ ${members.map(([name, isRequired, type]) => `${key(name)}${isRequired ? '' : '?'}: ${type}`).join('; ')} }`;
}
