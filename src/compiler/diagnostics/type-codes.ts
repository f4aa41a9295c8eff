import type { Catalogue } from './diagnostic.js';

/** HX4xxx: the types that input is checked against. */
export const typeCodes = {} satisfies Catalogue;
