import { Constraint } from './constraint.js';
import { PatternError } from './pattern-error.js';
import { joinPaths } from './route-key.js';

export { PatternError };

/** The name of the parameter that a trailing `/*` fills. */
export const WILDCARD = '*';

/** A parameter of a pattern. */
export interface Param {
  readonly name: string;
  readonly optional: boolean;
  readonly constraint?: Constraint;
}

/** Static text or a parameter. */
export type Token = string | Param;

/** A parsed path. The root has no tokens, since a trailing slash is dropped. */
export interface Pattern {
  readonly tokens: readonly Token[];
  readonly params: readonly Param[];
}

/** The character before an optional parameter that is left out along with it. */
export const SEPARATOR = /[/.-]$/;

const NAME = /^[\p{L}\p{M}\p{N}_$-]+$/u;
const QUERY = /^\?|\?[\w[\]-]+=/;

/** Routes repeat a few constraints many times, and each costs several regexes. */
const constraints = new Map<string, Constraint>();

/** Reads a route's path, or throws a `PatternError`. */
export function parsePattern(path: string): Pattern {
  const tokens = tokenize(joinPaths('/', path).replace(/^\/$/, ''));
  const params = tokens.filter((token) => typeof token !== 'string');
  checkNamesDiffer(params);
  checkOptionalsTrail(tokens);
  return { tokens, params };
}

/** The parameters of a path in order, `*` included. */
export function paramsOf(path: string): { name: string; optional: boolean }[] {
  return parsePattern(path).params.map(({ name, optional }) => ({ name, optional }));
}

function tokenize(path: string): Token[] {
  if (path.endsWith('/*')) {
    const rest = { name: WILDCARD, optional: false, constraint: constraintOf(WILDCARD, '.*') };
    return [...tokenize(path.slice(0, -1)), rest];
  }
  const tokens: Token[] = [];
  let at = 0;
  for (let open = path.indexOf('{'); open !== -1; open = path.indexOf('{', at)) {
    if (open > at) tokens.push(readText(path.slice(at, open)));
    at = closingBrace(path, open) + 1;
    tokens.push(readParam(path.slice(open + 1, at - 1)));
  }
  if (at < path.length) tokens.push(readText(path.slice(at)));
  return tokens;
}

/** Braces that a regex escapes or puts in a class do not count. */
function closingBrace(path: string, open: number): number {
  let depth = 0;
  let inClass = false;
  for (let at = open; at < path.length; at++) {
    const char = path[at];
    if (char === '\\') at++;
    else if (inClass) inClass = char !== ']';
    else if (char === '[') inClass = true;
    else if (char === '{') depth++;
    else if (char === '}' && --depth === 0) return at;
  }
  throw new PatternError(`a "${inClass ? '[' : '{'}" is never closed in "${path.slice(open)}"`);
}

function readText(text: string): string {
  if (text.includes('}')) throw new PatternError(`the "}" in "${text}" has no "{" before it`);
  if (QUERY.test(text)) {
    throw new PatternError(
      'a path is matched without its query, so "?" cannot stand here (an optional parameter is written {name?})',
    );
  }
  return text;
}

function readParam(body: string): Param {
  const colon = body.indexOf(':');
  const head = colon === -1 ? body : body.slice(0, colon);
  const optional = head.endsWith('?');
  const name = optional ? head.slice(0, -1) : head;
  if (name === '') throw new PatternError(`the parameter {${body}} has no name`);
  if (!NAME.test(name)) {
    throw new PatternError(`the parameter name "${name}" may hold only letters, digits, "_", "$" and "-"`);
  }
  if (colon === -1) return { name, optional };
  return { name, optional, constraint: constraintOf(name, body.slice(colon + 1)) };
}

function constraintOf(name: string, source: string): Constraint {
  try {
    const constraint = constraints.get(source) ?? new Constraint(source);
    constraints.set(source, constraint);
    return constraint;
  } catch (error) {
    throw new PatternError(`the constraint of {${name}} ${(error as Error).message}`, { cause: error });
  }
}

function checkNamesDiffer(params: readonly Param[]): void {
  const seen = new Set<string>();
  for (const { name } of params) {
    if (seen.has(name)) throw new PatternError(`the parameter {${name}} appears twice`);
    seen.add(name);
  }
}

function checkOptionalsTrail(tokens: readonly Token[]): void {
  let optional: Param | undefined;
  for (const [i, token] of tokens.entries()) {
    const isText = typeof token === 'string';
    const mayFollow = isText ? token.replace(SEPARATOR, '') === '' && i < tokens.length - 1 : token.optional;
    if (optional && !mayFollow) {
      throw new PatternError(`the optional parameter {${optional.name}?} must come at the end of the path`);
    }
    if (!isText && token.optional) optional = token;
  }
}
