/** A body as it is sent, and its type where that follows from the value. */
export interface EncodedBody {
  readonly body: Uint8Array | AsyncIterable<unknown> | undefined;
  readonly type?: string;
}

/** Encodes a value as JSON. */
export function encodeJson(value: unknown): EncodedBody {
  return { body: Buffer.from(JSON.stringify(value)), type: 'application/json' };
}

/** Encodes a form: as multipart if it holds a file, otherwise urlencoded. */
export async function encodeForm(form: object): Promise<EncodedBody> {
  if (form instanceof URLSearchParams || form instanceof FormData) return encodeAsFetchDoes(form);
  const fields = flatten(form);
  if (!fields.some(([, value]) => value instanceof Blob)) return encodeAsFetchDoes(toSearchParams(form));
  const multipart = new FormData();
  for (const [name, value] of fields) multipart.append(name, value);
  return encodeAsFetchDoes(multipart);
}

/** Sends text, bytes and streams as they are, fetch's own body types as fetch does, and all else as JSON. */
export async function encodeBody(body: unknown): Promise<EncodedBody> {
  if (body === undefined || body === null) return { body: undefined };
  if (typeof body === 'string') return { body: Buffer.from(body) };
  if (body instanceof Uint8Array) return { body };
  if (typeof body !== 'object' || Array.isArray(body) || body.constructor === Object) return encodeJson(body);
  if (Symbol.asyncIterator in body) return { body: body as AsyncIterable<unknown> };
  const isFetchBody = body instanceof URLSearchParams || body instanceof FormData || body instanceof Blob;
  return isFetchBody ? encodeAsFetchDoes(body) : encodeJson(body);
}

/** Nested values under names with brackets, such as `user[tags][0]`. */
export function toSearchParams(values: object): URLSearchParams {
  if (values instanceof URLSearchParams) return values;
  return new URLSearchParams(flatten(values) as [string, string][]);
}

function flatten(values: object, prefix?: string): [string, string | Blob][] {
  return Object.entries(values).flatMap(([key, value]: [string, unknown]): [string, string | Blob][] => {
    const name = prefix === undefined ? key : `${prefix}[${key}]`;
    if (value === undefined) return [];
    if (value === null) return [[name, '']];
    if (typeof value !== 'object') return [[name, (value as string).toString()]];
    if (value instanceof Date) return [[name, value.toISOString()]];
    return value instanceof Blob ? [[name, value]] : flatten(value, name);
  });
}

async function encodeAsFetchDoes(body: URLSearchParams | FormData | Blob): Promise<EncodedBody> {
  const encoded = new globalThis.Response(body);
  return {
    body: Buffer.from(await encoded.arrayBuffer()),
    type: encoded.headers.get('content-type') ?? undefined,
  };
}
