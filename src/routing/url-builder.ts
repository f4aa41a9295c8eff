import { Matcher } from './matcher.js';
import { parsePattern, WILDCARD, type Param, type Pattern } from './pattern.js';
import { queryString, scalarText } from './query-string.js';
import { buildTable } from './table.js';
import { tokensBefore } from './variants.js';

type Values = ReadonlyMap<string, string>;

/** Clients resolve these segments away before they send a request. */
const DOT_SEGMENT = /\/\.\.?(?:\/|$)/;
const LONE_SURROGATE = /\p{Cs}/u;

const builders = new Map<string, PathBuilder>();

/**
 * The URL that a pattern matches with exactly these values; other keys go in the query. Throws when a parameter is
 * missing, or when no URL would give its value back.
 */
export function buildUrl(path: string, params: object = {}): string {
  const builder = builders.get(path) ?? new PathBuilder(path);
  builders.set(path, builder);
  const given = new Map<string, unknown>(Object.entries(params));
  const url = builder.build(given);
  for (const { name } of builder.pattern.params) given.delete(name);
  return given.size === 0 ? url : url + queryString([...given]);
}

class PathBuilder {
  readonly pattern: Pattern;
  private readonly matcher: Matcher<string>;

  constructor(private readonly path: string) {
    this.pattern = parsePattern(path);
    this.matcher = new Matcher(buildTable([{ methods: ['GET'], path }]), [path]);
  }

  /** Slashes in a value stay readable where they can, and are escaped where they would change the match. */
  build(given: ReadonlyMap<string, unknown>): string {
    const values = this.readValues(given);
    const readable = this.write(values, true);
    if (this.faultOf(readable, values) === undefined) return readable;
    const escaped = this.write(values, false);
    const fault = this.faultOf(escaped, values);
    return fault === undefined ? escaped : this.fail(fault);
  }

  private readValues(given: ReadonlyMap<string, unknown>): Values {
    const values = new Map<string, string>();
    let omitted: string | undefined;
    for (const param of this.pattern.params) {
      const { name, optional } = param;
      const value = given.get(name) ?? (name === WILDCARD ? '' : undefined);
      if (value === undefined && !optional) this.fail(`the parameter "${name}" is missing`);
      if (value === undefined) omitted ??= name;
      else if (omitted) this.fail(`the parameter "${omitted}" is missing, and "${name}" comes after it`);
      else values.set(name, this.textOf(param, value));
    }
    return values;
  }

  private textOf({ name, constraint }: Param, value: unknown): string {
    const text =
      scalarText(value) ?? this.fail(`the parameter "${name}" must be a string, a number or a boolean`);
    if (LONE_SURROGATE.test(text)) this.fail(`the parameter "${name}" is not well-formed Unicode`);
    if (!constraint && text === '') this.fail(`the parameter "${name}" is empty`);
    if (constraint && !constraint.accepts(text)) {
      this.fail(
        `the parameter "${name}" is ${JSON.stringify(text)}, which does not match ${constraint.source}`,
      );
    }
    return text;
  }

  private write(values: Values, keepSlashes: boolean): string {
    const { tokens, params } = this.pattern;
    const omitted = params[values.size];
    const pieces = (omitted ? tokensBefore(tokens, omitted) : tokens).map((token) => {
      if (typeof token === 'string') return encodeURI(token).replace(/[?#]/g, encodeURIComponent);
      const encoded = encodeURIComponent(values.get(token.name)!);
      return keepSlashes && token.constraint?.spans ? encoded.replaceAll('%2F', '/') : encoded;
    });
    const url = pieces.join('');
    return (pieces.at(-1) === '' ? url.replace(/(?<!\/)\/$/, '') : url) || '/';
  }

  private faultOf(url: string, values: Values): string | undefined {
    if (url.startsWith('//')) return `${url} would name another host`;
    if (DOT_SEGMENT.test(url)) return `${url} has a "." or ".." segment, which clients remove`;
    const read = this.matcher.find('GET', url)?.params;
    if (!read) return `${url} would not match it`;
    const same =
      Object.keys(read).length === values.size && [...values].every(([name, text]) => read[name] === text);
    return same ? undefined : `${url} would be read back as ${JSON.stringify(read)}`;
  }

  private fail(reason: string): never {
    throw new Error(`Cannot build a URL for ${this.path}: ${reason}.`);
  }
}
