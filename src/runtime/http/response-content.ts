import { encodeJson, encodePrettyJson } from '../json/encode.js';
import { type CsvOptions, encodeCsv } from './formats/csv.js';
import { encodeJsonp } from './formats/jsonp.js';
import { encodeXml, type XmlOptions } from './formats/xml.js';
import {
  checkContent,
  type Content,
  contentBytes,
  contentText,
  isContent,
  joinContent,
} from './outgoing/content.js';
import { DeferredBody } from './outgoing/deferred-body.js';
import type { ResponseHeaders } from './outgoing/header-map.js';
import * as types from './outgoing/media-types.js';
import { ResponseBody } from './outgoing/response-body.js';
import { ResponseHead } from './response-head.js';
import { eventStream, type EventSourceLike, type SseOptions } from './streams/event-stream.js';
import { FileBody, type FileOptions } from './streams/file-body.js';
import { isStream, producerOf, type StreamSource } from './streams/producer.js';
import { StreamBody } from './streams/stream-body.js';

/** How `json` writes its data. */
export interface JsonOptions {
  readonly status?: number;
  /** Indents by two spaces. */
  readonly pretty?: boolean;
}

/** The layer of `Response` that sets and reads the body. */
export abstract class ResponseContent extends ResponseHead {
  /**
   * Sends data as JSON. It is encoded at once, so later changes to it do not show.
   *
   * @example
   * res.json(post, 201);
   * res.json(report, { pretty: true });
   */
  json(data: unknown, options?: number | JsonOptions): this {
    if (data instanceof Promise) throw new TypeError('res.json() was given a promise. Await it first.');
    const hasOptions = typeof options === 'object';
    const body =
      hasOptions && options.pretty ? encodePrettyJson(data) : encodeJson(data, this.exchange?.serializer);
    return this.holdBody(body, types.JSON_TYPE, hasOptions ? options.status : options);
  }

  /** A copy that sends data as JSON. */
  withJson(data: unknown, options?: number | JsonOptions): this {
    return this.copyResponse().json(data, options);
  }

  /** Sends a script that calls a function with the data. A name that is no identifier path gives 400. */
  jsonp(functionName: unknown, data: unknown): this {
    this.holdBody(encodeJsonp(functionName, data), types.SCRIPT_TYPE);
    return this.header('X-Content-Type-Options', 'nosniff');
  }

  /** Sends plain text. */
  text(text: string, status?: number): this {
    return this.holdBody(checkContent(text, 'res.text()'), types.TEXT_TYPE, status);
  }

  /** Sends HTML as it is given. */
  html(html: string, status?: number): this {
    return this.holdBody(checkContent(html, 'res.html()'), types.HTML_TYPE, status);
  }

  /** Sends data as XML, escaped. A string is taken to be a finished document. */
  xml(data: unknown, options: number | XmlOptions = {}): this {
    const { status, ...layout } = typeof options === 'number' ? { status: options } : options;
    return this.holdBody(isContent(data) ? data : encodeXml(data, layout), types.XML_TYPE, status);
  }

  /** Sends rows (objects or arrays), or one object, as CSV. Text that looks like a formula is neutralised. */
  csv(rows: object, options: number | CsvOptions = {}): this {
    const { status, ...layout } = typeof options === 'number' ? { status: options } : options;
    return this.holdBody(encodeCsv(rows, layout), types.CSV_TYPE, status);
  }

  /** Sends a string as plain text, bytes and streams as they are, and anything else as JSON. */
  send(body?: unknown, status?: number): this {
    if (typeof body === 'string') return this.holdBody(body, types.TEXT_TYPE, status);
    if (body === undefined) return this.holdBody('', undefined, status);
    if (body instanceof Uint8Array) return this.holdBody(body, types.BYTES_TYPE, status);
    if (body instanceof ArrayBuffer) return this.send(new Uint8Array(body), status);
    if (!isStream(body)) return this.json(body, status);
    return this.holdBody(new StreamBody(producerOf(body)), types.BYTES_TYPE, status);
  }

  /** Adds text or bytes to the end of the body. */
  write(chunk: string | Uint8Array): this {
    if (this.heldBody instanceof DeferredBody) {
      throw new TypeError('res.write() cannot add to a file or a stream. Replace it with res.setContent().');
    }
    return this.setContent(joinContent(this.heldBody ?? '', checkContent(chunk, 'res.write()')));
  }

  /**
   * Streams a file, with ranges and conditional requests. A missing file gives 404.
   *
   * @example
   * res.file(req.param('name'), { root: 'storage/public' });
   */
  file(path: string, options?: FileOptions | ResponseHeaders): this {
    const body = new FileBody(path, options);
    return this.holdBody(body, body.type);
  }

  /** Like `file`, and has the browser save it, under `name` or its own. */
  download(path: string, name?: string, options?: FileOptions | ResponseHeaders): this {
    const body = new FileBody(path, options, name || path);
    return this.holdBody(body, body.type);
  }

  /**
   * Streams a body, no faster than the client reads. The source is stopped when the client leaves.
   *
   * @example
   * res.stream(async (write) => {
   *   for await (const row of rows) await write(`${row.id}\n`);
   * });
   */
  stream(source: StreamSource, headers?: ResponseHeaders): this {
    return this.holdBody(new StreamBody(producerOf(source), headers), types.BYTES_TYPE);
  }

  /**
   * Sends server-sent events, one for each item.
   *
   * @example
   * res.sse(async function* () {
   *   yield { event: 'progress', data: { done: 1 } };
   * });
   */
  sse(events: EventSourceLike, options?: SseOptions): this {
    return this.holdBody(new StreamBody(eventStream(events, options)), types.EVENT_STREAM_TYPE);
  }

  /** The body as text; `undefined` for a file, a stream, or bytes that are not UTF-8. */
  getContent(): string | undefined {
    return this.heldBody instanceof DeferredBody ? undefined : contentText(this.heldBody ?? '');
  }

  /** The exact bytes of the body; `undefined` for a file or a stream. */
  getBytes(): Buffer | undefined {
    return this.heldBody instanceof DeferredBody ? undefined : contentBytes(this.heldBody ?? '');
  }

  /** Replaces the body, and keeps its media type. */
  setContent(content: string | Uint8Array): this {
    const declared = this.heldBody instanceof DeferredBody ? this.getHeader('content-type')[0] : undefined;
    const plain = typeof content === 'string' ? types.TEXT_TYPE : types.BYTES_TYPE;
    return this.holdBody(checkContent(content, 'res.setContent()'), declared ?? this.impliedType ?? plain);
  }

  /** The body in the manner of PSR-7. Writing to it changes this response. */
  getBody(): ResponseBody {
    return new ResponseBody(this);
  }

  /** @internal Every change of body goes through here. */
  holdBody(body: Content | DeferredBody | undefined, type: string | undefined, status?: number): this {
    if (this.wasReturned) this.reportIfSent();
    if (typeof body === 'object' && body instanceof DeferredBody && this.exchange)
      body.attach?.(this.exchange);
    if (status !== undefined) this.status(status);
    if (this.heldBody !== undefined) this.dropBodyHeaders();
    this.heldBody = body;
    this.impliedType = type;
    return typeof body === 'object' && body instanceof DeferredBody ? this.headers(body.headers) : this;
  }

  /** @internal Throwing here would land in a timer or a callback. */
  private reportIfSent(): void {
    if (!this.exchange?.outgoing?.writableEnded) return;
    const advice = 'Return or await the promise that sets it.';
    const error = new Error(`A body was set after the response had been sent. ${advice}`);
    this.exchange.host.report(error, this.exchange.request);
  }

  /** @internal */
  private dropBodyHeaders(): void {
    this.headerMap?.delete('content-length');
    if (!(this.heldBody instanceof DeferredBody)) return;
    for (const [name, value] of Object.entries(this.heldBody.headers)) {
      // One that has been set to something else since then is no longer the old body's.
      if (String(this.headerMap?.get(name)) === String(value)) this.headerMap?.delete(name);
    }
  }
}
