import { covers } from '../routing/covers.js';
import { parsePattern, WILDCARD, type Param, type Token } from '../routing/pattern.js';
import { variantsOf } from '../routing/variants.js';
import type { Endpoint } from './endpoints.js';

/** An endpoint under one form of its path, in which nothing is optional. */
export interface Placement {
  readonly endpoint: Endpoint;
  readonly tokens: readonly Token[];
  readonly params: readonly Param[];
  /** The first parameter that this form leaves out. */
  readonly omitted: string | undefined;
}

/** A path of the document. */
export interface PathTemplate {
  readonly text: string;
  /** What its parameters are called. They are those of the first route that has it. */
  readonly names: readonly string[];
  /** By method, the routes that may answer, in order. Only their constraints tell several apart. */
  readonly methods: Map<string, Placement[]>;
}

/** OpenAPI has no optional path parameters, and refuses two paths that differ only in their parameters' names. */
export function pathTemplates(endpoints: readonly Endpoint[]): PathTemplate[] {
  const templates = new Map<string, PathTemplate>();
  for (const placement of endpoints.flatMap(placementsOf)) {
    const outline = writePath(placement.tokens, () => '');
    const template = templates.get(outline) ?? templateOf(placement);
    templates.set(outline, template);
    const { method } = placement.endpoint;
    const earlier = template.methods.get(method) ?? [];
    if (!earlier.some(({ tokens }) => covers(tokens, placement.tokens)))
      template.methods.set(method, [...earlier, placement]);
  }
  return [...templates.values()];
}

/** Static text as it stands in a URL. */
export function encodeText(text: string): string {
  return encodeURI(text).replace(/[?#]/g, encodeURIComponent);
}

function placementsOf(endpoint: Endpoint): Placement[] {
  const pattern = parsePattern(endpoint.route.path);
  return variantsOf(pattern).map(({ tokens }) => {
    const params = tokens.filter((token) => typeof token !== 'string');
    const omitted = pattern.params[params.length];
    return { endpoint, tokens, params, omitted: omitted && nameOf(omitted, pattern.params) };
  });
}

function templateOf({ tokens, params }: Placement): PathTemplate {
  return {
    text: writePath(tokens, (param) => nameOf(param, params)),
    names: params.map((param) => nameOf(param, params)),
    methods: new Map(),
  };
}

function writePath(tokens: readonly Token[], name: (param: Param) => string): string {
  return (
    tokens.map((token) => (typeof token === 'string' ? encodeText(token) : `{${name(token)}}`)).join('') ||
    '/'
  );
}

function nameOf({ name }: Param, all: readonly Param[]): string {
  if (name !== WILDCARD) return name;
  let free = 'path';
  while (all.some((param) => param.name === free)) free += '_';
  return free;
}
