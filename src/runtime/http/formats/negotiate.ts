import type Negotiator from 'negotiator';
import { andThen, type Awaitable } from '../../awaitable.js';
import { lazyLibrary } from '../../lazy-library.js';
import * as types from '../outgoing/media-types.js';
import { setProblem } from '../problem.js';
import { ResponseHead } from '../response-head.js';
import type { Response } from '../response.js';
import { toResponse } from '../to-response.js';

const library = lazyLibrary<typeof Negotiator>('negotiator');

type FormatName = 'json' | 'xml' | 'csv' | 'html' | 'text';

/** The data, or a function that gives it, by format or media type. The first wins a tie. */
export type Offers = { readonly [Key in FormatName | `${string}/${string}`]?: unknown };

/** A response, which has to be awaited if an offer may be asynchronous. */
export type Negotiated<O> = [
  Extract<O[keyof O], PromiseLike<unknown> | (() => PromiseLike<unknown>)>,
] extends [never]
  ? Response
  : Response | Promise<Response>;

/** The media types that ask for each format. Its method on `Response` has the same name. */
const FORMATS = new Map<string, readonly string[]>([
  ['json', [types.JSON_TYPE]],
  ['xml', [types.XML_TYPE, 'text/xml; charset=utf-8']],
  ['csv', [types.CSV_TYPE]],
  ['html', [types.HTML_TYPE]],
  ['text', [types.TEXT_TYPE]],
]);

function mediaTypesOf(key: string): readonly string[] {
  const known = FORMATS.get(key) ?? (key.includes('/') ? [key] : undefined);
  if (known !== undefined) return known;
  throw new TypeError(
    `res.negotiate() takes ${[...FORMATS.keys()].join(', ')} or media types, not "${key}".`,
  );
}

/** Answers with the offer that `accept` ranks highest. */
export function negotiate(res: Response, accept: string | undefined, offers: Offers): Awaitable<Response> {
  const choices = Object.entries(offers)
    .filter(([, offer]) => offer !== undefined)
    .flatMap(([key, offer]) => mediaTypesOf(key).map((type) => ({ key, type, offer })));
  const available = choices.map(({ type }) => type);
  const best = new (library())({ headers: { accept: accept || '*/*' } }).mediaType(available);
  const choice = choices.find(({ type }) => type === best);
  res.vary('Accept');
  if (choice === undefined) {
    const names = available.map((type) => type.split(';')[0]).join(', ');
    return setProblem(res, { status: 406, detail: `This is available as ${names}.` });
  }
  const { key, type, offer } = choice;
  return andThen(typeof offer === 'function' ? (offer as () => unknown)() : offer, (data) => {
    if (data instanceof ResponseHead) return toResponse(data, res).vary('Accept');
    if (data === undefined) return res;
    if (FORMATS.has(key)) res[key as FormatName](data as never);
    else res.send(data);
    res.impliedType = type;
    return res;
  });
}
