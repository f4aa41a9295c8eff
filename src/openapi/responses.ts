import type { Outcome, Status } from './description.js';
import { anyOf, type Schema } from './schema.js';

const REDIRECTS: readonly Status[] = [301, 302, 303, 307, 308];

/** OpenAPI's Responses object. `texts` are the descriptions that comments give. */
export function responsesOf(outcomes: readonly Outcome[], texts: Readonly<Record<string, string>>): object {
  const responses = [...byStatus(outcomes)].map(([status, sent]) => {
    const description = texts[status] || statusText(status);
    return [status, { description, headers: headersOf(status), content: contentOf(sent) }] as const;
  });
  return Object.fromEntries(responses);
}

/** Groups outcomes, in the order of their statuses. */
export function byStatus(outcomes: readonly Outcome[]): Map<Status, Outcome[]> {
  const rank = (status: Status): number => (status === 'default' ? 1000 : status);
  const statuses = [...new Set(outcomes.map(({ status }) => status))].sort((a, b) => rank(a) - rank(b));
  return new Map(statuses.map((status) => [status, outcomes.filter((each) => each.status === status)]));
}

/** Whether a client goes on to another address. */
export function isRedirect(status: Status): boolean {
  return REDIRECTS.includes(status);
}

/** Whether a media type is one of text other than JSON. */
export function isText(contentType: string): boolean {
  return /^text\/|[/+]xml$/.test(contentType);
}

function statusText(status: Status): string {
  if (status === 'default') return 'Any other status';
  return process.getBuiltinModule('node:http').STATUS_CODES[status] ?? `Status ${status}`;
}

function headersOf(status: Status): object | undefined {
  if (isRedirect(status)) return { Location: { schema: { type: 'string', format: 'uri-reference' } } };
  if (status !== 429) return undefined;
  return { 'Retry-After': { description: 'The seconds to wait.', schema: { type: 'integer' } } };
}

function contentOf(outcomes: readonly Outcome[]): object | undefined {
  const types = new Set(outcomes.flatMap(({ contentType }) => contentType ?? []));
  const mediaOf = (type: string): { schema?: Schema } => {
    const schemas = outcomes.flatMap(({ contentType, schema }) =>
      contentType === type && schema ? [schema] : [],
    );
    if (schemas.length > 0) return { schema: anyOf(schemas) };
    return isText(type) ? { schema: { type: 'string' } } : {};
  };
  return types.size > 0 ? Object.fromEntries([...types].map((type) => [type, mediaOf(type)])) : undefined;
}
