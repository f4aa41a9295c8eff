export type { JsonOutput } from '../runtime/json/json-output.js';
export { isInstance, type Members } from '../runtime/json/records.js';
export type { JsonKey } from '../runtime/json/stringify.js';
export { withWriter } from '../runtime/json/with-writer.js';
