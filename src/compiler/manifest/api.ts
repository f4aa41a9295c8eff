import type { ApiDescription, RouteDocs } from '../../openapi/description.js';

/** What a handler's code and comments say that only an API document needs. */
export interface SiteFacts {
  readonly docs: RouteDocs;
  /** Whether a comment keeps it out of the document. */
  readonly isHidden: boolean;
  /** The text of each `@param`, by name. */
  readonly params: ReadonlyMap<string, string>;
  /** The tag that its controller stands for, with the comment of that class. */
  readonly section: ApiDescription['tags'][number] | undefined;
  /** The statuses with which it, or its form request, turns a request away through Helix's own methods. */
  readonly refusals: readonly number[];
  /** Whether its file imports the facades, through which it can read the request. */
  readonly hasFacades: boolean;
  /** The ids of its form requests that have `rules` or a `schema`. */
  readonly richForms: readonly string[];
}

/** What is scanned only for an API document. */
export interface ApiFacts {
  readonly info: ApiDescription['info'];
  /** For each handler site. */
  readonly sites: readonly SiteFacts[];
}

/** Whether a file holds the settings of the API document. */
export function isApiConfig(file: string): boolean {
  return /^config\/openapi\.[cm]?ts$/.test(file);
}
