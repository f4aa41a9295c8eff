export type { ParamName, Params } from '../routing/path-params.js';
