import type { ApiDescription } from '../../openapi/description.js';
import type { ApiSettings } from '../../openapi/settings.js';
import { isFields } from '../http/input/dot-path.js';
import type { Middleware } from '../pipeline/middleware.js';
import { SetupError } from '../setup-error.js';

/**
 * What `config/openapi.ts` exports.
 *
 * @example
 * export default { title: 'Shop', docs: true } satisfies OpenApiConfig;
 */
export interface OpenApiConfig extends ApiSettings {
  /** Serves a page for the document, at `/docs` unless given a path. It is off by default. */
  readonly docs?: boolean | DocsOptions;
}

/** Where the docs page is, and who may see it. */
export interface DocsOptions {
  readonly path?: string;
  readonly middleware?: readonly Middleware[];
}

type Check = readonly [expected: string, passes: (value: unknown) => boolean];

const isText = (value: unknown): value is string => typeof value === 'string';
const isListOf = (value: unknown, passes: Check[1]): boolean => Array.isArray(value) && value.every(passes);
const isMapOf = (value: unknown, passes: Check[1]): boolean =>
  isFields(value) && Object.values(value).every(passes);
const hasText = (key: string) => (value: unknown) => isFields(value) && isText(value[key]);

const SETTINGS: Record<keyof OpenApiConfig, Check> = {
  title: ['text', isText],
  version: ['text', isText],
  description: ['text', isText],
  servers: ['a list of objects with a url', (value) => isListOf(value, hasText('url'))],
  securitySchemes: ['an object of schemes, each with a type', (value) => isMapOf(value, hasText('type'))],
  security: [
    'an object that gives each middleware a scheme',
    (value) => isMapOf(value, (guard) => isText(guard) || hasText('scheme')(guard)),
  ],
  errors: [
    'an object with a JSON Schema as its schema',
    (value) => isFields(value) && isFields(value.schema),
  ],
  docs: ['true, false or an object', (value) => typeof value === 'boolean' || isFields(value)],
};

const DOCS_SETTINGS: Record<keyof DocsOptions, Check> = {
  path: ['a plain path such as /docs', (value) => isText(value) && /^(\/(?!\.)[\w.~-]+)*\/?$/.test(value)],
  middleware: ['a list', Array.isArray],
};

/** Checks an app's settings, and that they define each security scheme that they or the routes name. */
export function checkConfig(given: unknown = {}, description: ApiDescription): OpenApiConfig {
  checkKeys('openapi', given, SETTINGS);
  const config = given as OpenApiConfig;
  if (typeof config.docs === 'object') checkKeys('openapi.docs', config.docs, DOCS_SETTINGS);
  const defined = Object.keys(config.securitySchemes ?? {});
  for (const [user, scheme] of schemesInUse(config, description)) {
    if (defined.includes(scheme)) continue;
    const known = defined.length > 0 ? ` Known: ${defined.join(', ')}.` : '';
    throw new SetupError(
      `${user} names "${scheme}", which securitySchemes in config/openapi.ts lacks.${known}`,
    );
  }
  return config;
}

function checkKeys(setting: string, given: unknown, checks: Readonly<Record<string, Check>>): void {
  if (!isFields(given)) throw new SetupError(`${setting} must be an object.`);
  for (const [key, value] of Object.entries(given)) {
    if (!Object.hasOwn(checks, key))
      throw new SetupError(`${setting}.${key} is not a setting. Known: ${Object.keys(checks).join(', ')}.`);
    const [expected, passes] = checks[key]!;
    if (value !== undefined && !passes(value)) throw new SetupError(`${setting}.${key} must be ${expected}.`);
  }
}

function* schemesInUse(
  { security = {} }: ApiSettings,
  { routes }: ApiDescription,
): Generator<[string, string]> {
  for (const [name, guard] of Object.entries(security))
    yield [`openapi.security.${name}`, isText(guard) ? guard : guard.scheme];
  for (const { methods, path, docs } of routes)
    for (const [scheme] of docs.security ?? [])
      if (scheme) yield [`The @security of ${methods.join('|')} ${path}`, scheme];
}
