import type { ApiDescription } from '../../openapi/description.js';
import { FALLBACK } from '../../routing/route-key.js';
import type { ApiFacts } from '../manifest/api.js';
import type { FullManifest } from '../manifest/manifest.js';
import type { ClassRef } from '../manifest/wiring.js';
import { describeRoute, inputsOf, type Subject } from './describe-route.js';
import { SharedSchemas } from './shared-schemas.js';

/** An app's API, and the form requests that the `form` of its inputs count. */
export interface DescribedApi {
  readonly description: ApiDescription;
  readonly forms: readonly ClassRef[];
}

/** Describes the routes of an app, but for its fallbacks and those that a comment hides. */
export function describeApi({ routes, wiring, globalMiddleware }: FullManifest, api: ApiFacts): DescribedApi {
  const subjects = routes
    .map((route): Subject => {
      const { site = -1 } = route;
      return { route, handler: wiring.handlers[wiring.siteHandlers[site] ?? -1], facts: api.sites[site] };
    })
    .filter(({ route, facts }) => !route.methods.includes(FALLBACK) && !facts?.isHidden);
  const schemas = new SharedSchemas(
    subjects.flatMap(({ handler }) => inputsOf(handler).map(({ type }) => type)),
    subjects.flatMap(({ handler }) => handler?.responses.flatMap(({ type }) => type ?? []) ?? []),
  );
  const forms = richForms(subjects);
  const description = {
    info: api.info,
    tags: tagsOf(subjects),
    routes: subjects.map((subject) => describeRoute(subject, { globalMiddleware, schemas, forms })),
    schemas: schemas.all(),
  };
  return { description, forms };
}

function richForms(subjects: readonly Subject[]): ClassRef[] {
  const classes = subjects.flatMap(({ handler, facts }) =>
    inputsOf(handler)
      .flatMap((input) => (input.kind === 'form-request' ? [input.class] : []))
      .filter((form) => form.export && facts?.richForms.includes(form.id)),
  );
  return [...new Map(classes.map((form) => [form.id, form])).values()];
}

/** In the order of first use. */
function tagsOf(subjects: readonly Subject[]): ApiDescription['tags'] {
  const sections = subjects.flatMap(({ facts }) => (facts?.section?.description ? [facts.section] : []));
  const names = new Set(subjects.flatMap(({ facts }) => facts?.docs.tags ?? []));
  return [...names].map((name) => sections.find((section) => section.name === name) ?? { name });
}
