import type { ApiDescription } from '../../openapi/description.js';
import { completeApi, type Api } from '../../openapi/endpoints.js';
import type { Class } from '../keys.js';
import { checkConfig } from './config.js';
import { readForm } from './form-facts.js';

/** What `.helix/api.ts` exports. */
export interface CompiledApi {
  readonly description: ApiDescription;
  /** The form requests that have `rules` or a `schema`. */
  readonly forms: readonly Class[];
}

/** An app's whole API as plain data. The commands and the docs page both start from this, so they agree. */
export function loadApi(
  { description, forms }: CompiledApi,
  config: unknown,
  warn: (message: string) => void,
): Api {
  const settings = { ...checkConfig(config, description), docs: undefined };
  return completeApi(
    description,
    settings,
    forms.map((form) => readForm(form, warn)),
  );
}
