import type { Content } from '../http/outgoing/content.js';

/** The JSON of a value, as the body of a response. `undefined` is sent as `null`. */
export function encodeJson(value: unknown, indent?: number): Content {
  const json = JSON.stringify(value, undefined, indent) as string | undefined;
  if (json !== undefined) return json;
  if (value === undefined) return 'null';
  throw new TypeError(`This ${typeof value} has no JSON form, so it cannot be sent as JSON.`);
}
