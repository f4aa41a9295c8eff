export { FormRequest } from '../runtime/validation/form-request.js';
export type { Body, Int, Query } from '../runtime/validation/input-types.js';
export type { Rule, Rules } from '../runtime/validation/rules/rule-types.js';
