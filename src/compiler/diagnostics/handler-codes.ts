import type { Catalogue } from './diagnostic.js';

/** HX3xxx: handlers and what they ask for. */
export const handlerCodes = {} satisfies Catalogue;
