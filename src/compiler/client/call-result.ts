import type { Outcome, Status } from '../../openapi/description.js';
import type { Endpoint } from '../../openapi/endpoints.js';
import { byStatus, isRedirect, isText } from '../../openapi/responses.js';
import { MEDIA } from '../manifest/responses.js';
import { union, type TypeWriter } from './type-writer.js';

/** What a call may come to. */
export interface CallResult {
  readonly type: string;
  /** The media types that each status may have, with empty text for no body. `error` and `any` cover the rest. */
  readonly media: Readonly<Record<string, readonly string[]>>;
}

const ANYTHING: Outcome = { status: 'default', contentType: MEDIA.any };

/** The union of an endpoint's replies, which their statuses tell apart. */
export function resultOf(endpoint: Endpoint, types: TypeWriter): CallResult {
  // fetch follows a redirect to whatever is there, and an untyped value may be sent as text or as nothing.
  const isLoose = endpoint.outcomes.some((outcome) => isRedirect(outcome.status) || isUntyped(outcome));
  const typed = endpoint.outcomes.filter((outcome) => !isUntyped(outcome));
  const groups = byStatus(isLoose ? [...typed, ANYTHING] : typed);
  const isOpen = isLoose || endpoint.isOpen;
  const listed = [...groups.keys()].filter((status) => status !== 'default');
  const replies = [...groups].flatMap(([status, sent]) => {
    const data = union(sent.map((outcome) => dataType(outcome, types)));
    if (status === 'default') return otherReplies(listed, data, isOpen);
    return `${status < 300 ? 'Success' : 'Failure'}<${status}, ${data}>`;
  });
  return { type: union(replies), media: mediaOf(groups, isOpen) };
}

function otherReplies(listed: readonly number[], data: string, isOpen: boolean): string[] {
  const reply = (kind: string, range: string, taken: readonly number[]): string =>
    `${kind}<${taken.length > 0 ? `Exclude<${range}, ${taken.join(' | ')}>` : range}, ${data}>`;
  const [successes, failures] = [listed.filter((code) => code < 300), listed.filter((code) => code >= 300)];
  if (!isOpen) return [reply('Failure', 'ErrorStatus', failures)];
  return [
    reply('Success', 'SuccessStatus', successes),
    reply('Failure', 'RedirectStatus | ErrorStatus', failures),
  ];
}

/** An error is left out if it is like any other. */
function mediaOf(groups: ReadonlyMap<Status, readonly Outcome[]>, isOpen: boolean): CallResult['media'] {
  const typesOf = (status: Status): string[] => [
    ...new Set(groups.get(status)?.map(({ contentType = '' }) => contentType)),
  ];
  const others = typesOf('default');
  const listed = [...groups.keys()]
    .filter((status) => status !== 'default' && (status < 400 || typesOf(status).join() !== others.join()))
    .map((status) => [status, typesOf(status)] as const);
  return { ...Object.fromEntries(listed), [isOpen ? 'any' : 'error']: others };
}

function isUntyped({ schema }: Outcome): boolean {
  return schema !== undefined && Object.keys(schema).length === 0;
}

/** This has to agree with how the client's `read` takes each media type. */
function dataType({ contentType, schema }: Outcome, types: TypeWriter): string {
  if (contentType === undefined) return 'undefined';
  if (/[/+]json$/.test(contentType)) return types.typeOf(schema ?? {});
  if (contentType === MEDIA.any) return 'unknown';
  if (contentType === MEDIA.events) return 'ReadableStream<Uint8Array>';
  return isText(contentType) ? 'string' : 'Blob';
}
