/** An item of `res.sse`. Any other value is sent as the data of an unnamed event. */
export interface ServerSentEvent {
  /** A string is sent as it is, and anything else as JSON. */
  readonly data?: unknown;
  readonly event?: string;
  readonly id?: string | number;
  /** Milliseconds that the client waits before it reconnects. */
  readonly retry?: number;
}

const FIELDS = ['data', 'event', 'id', 'retry'];
const LINE_BREAK = /\r\n|[\r\n]/g;

/** An `id` alone does not make an event, as that is what many records look like. */
function isEvent(item: unknown): item is ServerSentEvent {
  if (typeof item !== 'object' || item === null) return false;
  const keys = Object.keys(item);
  return keys.every((key) => FIELDS.includes(key)) && keys.some((key) => key !== 'id');
}

function singleLine(field: string, value: string | number | undefined): string {
  return value == null ? '' : `${field}: ${String(value).replace(LINE_BREAK, ' ').replaceAll('\0', '')}\n`;
}

function dataLines(data: unknown): string {
  const text = typeof data === 'string' ? data : ((JSON.stringify(data) as string | undefined) ?? '');
  return `data: ${text.replace(LINE_BREAK, '\ndata: ')}\n`;
}

/** One event on the wire. No text in it can start another field or another event. */
export function formatEvent(item: unknown): string {
  const { data, event, id, retry } = isEvent(item) ? item : { data: item };
  const fields = singleLine('event', event) + singleLine('id', id) + singleLine('retry', retry);
  // Browsers drop an event that has no data line, so a named one always gets it.
  return `${fields}${data === undefined && event === undefined ? '' : dataLines(data)}\n`;
}
