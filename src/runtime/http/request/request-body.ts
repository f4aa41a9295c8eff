import { createBodyStream, type BodyStream } from '../body/body-stream.js';
import { Content, NO_BODY, NO_BYTES, type ParsedBody } from '../body/content.js';
import { receiveMultipart } from '../body/receive.js';
import { isFields, readPath, type Fields } from '../input/dot-path.js';
import { applyEdits, editsAfterReplacing, replaceParts, type Input } from '../input/edits.js';
import { parseUrlencoded } from '../input/urlencoded.js';
import { RequestLine } from './request-line.js';

/** Input for a validator, and whether its values came as text and so may be converted. */
export interface InputSource {
  readonly data: unknown;
  readonly isText: boolean;
}

/** The part of `Request` that parses the query and the body, each on first use. Names may be dot paths. */
export abstract class RequestBody extends RequestLine {
  /** The query, or one value of it. Values are text, or arrays and objects where the client nests them. */
  query(): Record<string, unknown>;
  query<T = string>(name: string): T | undefined;
  query<T>(name: string, fallback: T): NoInfer<T> | string;
  query(name?: string, fallback?: unknown): unknown {
    return select(this.getQueryParams(), name, fallback);
  }

  /** The whole query. */
  getQueryParams(): Record<string, unknown> {
    return this.state?.edits ? this.editedInput().query : this.sentQuery();
  }

  /** A copy with another query. */
  withQueryParams(query: Readonly<Record<string, unknown>>): this {
    return this.copy({ query: { ...query }, edits: editsAfterReplacing('query', this.state?.edits) });
  }

  /** The JSON or form body, or one value of it. An empty body is `{}`, and a malformed one answers 400. */
  body<T = Record<string, unknown>>(): T;
  body<T = unknown>(name: string): T | undefined;
  body<T>(name: string, fallback: T): NoInfer<T>;
  body(name?: string, fallback?: unknown): unknown {
    return select(this.parsedBody().data, name, fallback);
  }

  /** Like `body`, but reads the bytes as JSON whatever type the client declared. */
  json<T = Record<string, unknown>>(): T;
  json<T = unknown>(name: string): T | undefined;
  json<T>(name: string, fallback: T): NoInfer<T>;
  json(name?: string, fallback?: unknown): unknown {
    const content = this.content();
    return select(
      !content || content.kind === 'json' ? this.parsedBody().data : content.json(),
      name,
      fallback,
    );
  }

  /** The JSON or form body, or `undefined` if the body is empty or of another type. */
  getParsedBody<T = Record<string, unknown>>(): T | undefined {
    return this.parsedBody().data as T | undefined;
  }

  /** A copy with other data as its parsed body. */
  withParsedBody(data: unknown): this {
    return this.copy({ replacedData: { data }, edits: editsAfterReplacing('body', this.state?.edits) });
  }

  /** The exact bytes of the body, inflated if they came compressed. Multipart is not kept, and answers 415. */
  rawBody(): Buffer {
    return this.content()?.raw() ?? NO_BYTES;
  }

  /** The body as text, in its declared charset. */
  getContent(): string {
    return this.content()?.text() ?? '';
  }

  /** The body as a new stream on each call. */
  getBody(): BodyStream {
    const bytes = this.rawBody();
    return createBodyStream({ size: bytes.length, chunks: () => [bytes], text: () => this.getContent() });
  }

  /** A copy with another body, which is parsed as the copy's Content-Type says. */
  withBody(body: string | Uint8Array): this {
    const content = new Content(this.header('content-type', ''), this.exchange.host.settings);
    content.bytes = Buffer.from(body);
    return this.copy({ content, replacedData: undefined });
  }

  /** Reads a multipart body now. Otherwise that waits until the route's middleware has let the request pass. */
  async readBody(): Promise<this> {
    await receiveMultipart(this);
    return this;
  }

  /**
   * The body for a validator, with the uploaded files in their places. An empty body is `{}`.
   * @internal
   */
  bodySource(): InputSource {
    const { data, all, isText } = this.parsedBody();
    return { data: data === undefined || isFields(data) ? all : data, isText };
  }

  /** @internal */
  protected parsedBody(): ParsedBody {
    const { state } = this;
    return state?.edits || state?.replacedData || state?.replacedFiles
      ? this.editedInput().body
      : this.sentBody();
  }

  /** @internal */
  private content(): Content | undefined {
    return this.state?.content ?? this.exchange.content;
  }

  /** @internal */
  private sentBody(): ParsedBody {
    return this.content()?.parse() ?? NO_BODY;
  }

  /** @internal */
  private sentQuery(): Fields {
    return (this.ownState().query ??= parseUrlencoded(this.queryString(), this.exchange.host.settings));
  }

  /** @internal */
  private editedInput(): Input {
    const state = this.ownState();
    // Replaced data spares the client's bytes from being parsed, but its files still count.
    const source = state.replacedData ? (this.content()?.parsed ?? NO_BODY) : this.sentBody();
    if (state.edited?.source === source) return state.edited;
    const { replacedData, replacedFiles, edits } = state;
    const body = replacedData || replacedFiles ? replaceParts(source, replacedData, replacedFiles) : source;
    const input = { body, query: this.sentQuery() };
    state.edited = { ...(edits ? applyEdits(input, edits) : input), source };
    return state.edited;
  }
}

function select(data: unknown, name: string | undefined, fallback: unknown): unknown {
  if (name !== undefined) return readPath(data, name, fallback);
  return data === undefined ? {} : data;
}
