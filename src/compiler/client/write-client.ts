import { usedSchemas } from '../../openapi/document.js';
import type { Api, Endpoint } from '../../openapi/endpoints.js';
import { encodeText } from '../../openapi/path-templates.js';
import { parsePattern, WILDCARD, type Token } from '../../routing/pattern.js';
import { literal, Names } from '../emit/code.js';
import { renderFrame } from '../emit/frame.js';
import { inputType } from './call-input.js';
import { resultOf } from './call-result.js';
import { docComment, TypeWriter } from './type-writer.js';

/** The names that the frame declares, and the globals that it uses. An app's type may not hide one. */
const FRAME_NAMES =
  `AbortSignal Blob CallArguments CallOptions Client ClientOptions ErrorStatus Exclude Failure FormData
  HeaderValues Headers Inputs PathPart ROUTES ReadableStream RedirectStatus RequestInit Response Results Route RouteName
  Success SuccessStatus TypeError Uint8Array UncheckedQuery UnexpectedResponseError Omit createClient
  keyof infer readonly unique asserts is declare namespace`.split(/\s+/);

/** A TypeScript module that calls an API with `fetch`, and imports nothing. */
export function writeClient(api: Api): string {
  const shared = usedSchemas(api);
  const types = new TypeWriter(identifiersFor(Object.keys(shared)));
  const calls = [...byCallName(api.endpoints)].map(([name, endpoint]) => {
    const { method, route } = endpoint;
    const { summary, description, deprecated } = route.docs;
    const { type, media } = resultOf(endpoint, types);
    return {
      name,
      comment: docComment([summary, description, deprecated && '@deprecated'], '  '),
      input: inputType(endpoint, types, shared),
      result: type,
      route: literal([method, parsePattern(route.path).tokens.map(pathPart), media]),
    };
  });
  const declarations = Object.entries(shared).map(([name, schema]) => types.declare(name, schema));
  return renderFrame('client.ts', { declarations, calls });
}

/** A route's name stands for its first method. The others, and routes without a name, go by method and path. */
function byCallName(endpoints: readonly Endpoint[]): Map<string, Endpoint> {
  const calls = new Map<string, Endpoint>();
  for (const endpoint of endpoints) {
    const { route, method, isFirst } = endpoint;
    const name = (isFirst ? route.name : undefined) ?? `${method} ${route.path}`;
    if (!calls.has(name)) calls.set(name, endpoint);
  }
  return calls;
}

/** Types that can keep their own names choose first. */
function identifiersFor(schemaNames: readonly string[]): Map<string, string> {
  const names = new Names(FRAME_NAMES);
  const isMadeUp = (name: string): number => Number(/\W/.test(name));
  const hintFor = (name: string): string =>
    name.replace(/^[a-z](?=.*\.)/, (initial) => initial.toUpperCase());
  const ordered = schemaNames.toSorted((a, b) => isMadeUp(a) - isMadeUp(b));
  return new Map(ordered.map((name) => [name, names.claim(hintFor(name))]));
}

function pathPart(token: Token, index: number, tokens: readonly Token[]): string | object {
  if (typeof token === 'string') return encodeText(token);
  const { name, optional, constraint } = token;
  // In `{a}.{b}` the router ends `a` at the last dot, so a dot in `b` would move text from one to the other.
  const before = tokens[index - 1];
  const sharesSegment = index > 1 && typeof before === 'string' && !before.includes('/');
  return {
    name,
    ...((optional || name === WILDCARD) && { optional: true }),
    ...(constraint?.spans && { spans: true }),
    ...(constraint?.acceptsEmpty && { mayBeEmpty: true }),
    ...(sharesSegment && !constraint && { follows: before }),
  };
}
