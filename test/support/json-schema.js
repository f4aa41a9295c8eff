import { schemaOf } from '../../dist/compiler/json-schema/to-json-schema.js';

/** A described type as one JSON Schema document. */
export function toJsonSchema({ shape, definitions }) {
  const keys = Object.keys(definitions);
  const nameOf = (key) => `${definitions[key]?.title?.replace(/\W/g, '') ?? ''}${keys.indexOf(key) + 1}`;
  const refTo = (key) => `#/$defs/${nameOf(key)}`;
  const $defs = Object.fromEntries(keys.map((key) => [nameOf(key), schemaOf(definitions[key], refTo)]));
  return { ...schemaOf(shape, refTo), ...(keys.length > 0 && { $defs }) };
}
