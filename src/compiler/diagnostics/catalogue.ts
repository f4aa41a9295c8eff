import type { CatalogueEntry } from './diagnostic.js';
import { handlerCodes } from './handler-codes.js';
import { projectCodes } from './project-codes.js';
import { routeCodes } from './route-codes.js';
import { typeCodes } from './type-codes.js';

/** Every diagnostic that the compiler can give, in the order of their codes. */
export const catalogue: readonly CatalogueEntry[] = [projectCodes, routeCodes, handlerCodes, typeCodes]
  .flatMap((area) => Object.values<CatalogueEntry>(area))
  .sort((a, b) => (a.code < b.code ? -1 : 1));
