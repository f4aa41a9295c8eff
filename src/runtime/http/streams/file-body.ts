import type { IncomingMessage } from 'node:http';
import path from 'node:path';
import type Send from '@fastify/send';
import type * as ContentDisposition from 'content-disposition';
import { lazyLibrary } from '../../lazy-library.js';
import type { Exchange } from '../exchange.js';
import { HttpError } from '../http-error.js';
import { DeferredBody } from '../outgoing/deferred-body.js';
import type { ResponseHeaders } from '../outgoing/header-map.js';
import { BYTES_TYPE } from '../outgoing/media-types.js';
import type { Head } from '../sending/head.js';
import { fileNotFound, locateFile } from './locate-file.js';
import { producerOf } from './producer.js';
import { StreamBody } from './stream-body.js';

const sender = lazyLibrary<typeof Send>('@fastify/send');
const disposition = lazyLibrary<typeof ContentDisposition>('content-disposition');

/** Where `res.file` and `res.download` may look, and what they add. */
export interface FileOptions {
  /** The folder that the path starts in and may not leave. Always give it if the path comes from a client. */
  readonly root?: string;
  readonly headers?: ResponseHeaders;
}

const SEND_OPTIONS: Send.SendOptions = {
  cacheControl: false,
  contentType: false,
  dotfiles: 'allow',
  index: false,
};

/** A file on disk. It is not opened until the response is sent. */
export class FileBody extends DeferredBody {
  readonly type: string;
  private readonly root: string | undefined;
  /** By request, since a response that was made elsewhere may answer many. */
  private readonly located = new WeakMap<Exchange, string>();

  constructor(
    private readonly file: string,
    options: FileOptions | ResponseHeaders = {},
    saveAs?: string,
  ) {
    if (typeof file !== 'string')
      throw new TypeError(`The path of a file must be a string, not ${typeof file}.`);
    if (saveAs !== undefined && typeof saveAs !== 'string') {
      throw new TypeError(
        'The name of a download must be a string. Options go third, after it or undefined.',
      );
    }
    const { root, headers, ...plainHeaders } = options as FileOptions;
    super({ ...(saveAs && { 'Content-Disposition': attachment(saveAs) }), ...plainHeaders, ...headers });
    this.root = root;
    this.type = typeByName(file) ?? typeByName(saveAs ?? '') ?? BYTES_TYPE;
  }

  override async check(exchange: Exchange): Promise<string> {
    const file = this.located.get(exchange) ?? (await locateFile(exchange.host.root, this.file, this.root));
    this.located.set(exchange, file);
    return file;
  }

  async send(head: Head, exchange: Exchange): Promise<void> {
    const file = await this.check(exchange);
    const request = conditionsOf(exchange.incoming, head.status);
    const result = await sender().send(request, encodeURIComponent(file), SEND_OPTIONS);
    if (result.type !== 'file') throw refusalOf(result);

    const body = new StreamBody(producerOf(result.stream));
    body.attach(exchange);
    head.headers.delete('content-length');
    for (const [name, value] of Object.entries(result.headers)) head.headers.setDefault(name, value);
    head.setDefault('Cache-Control', 'no-cache');
    if (result.statusCode !== 200) head.status = result.statusCode;
    return head.status === 304 ? head.endWithoutBody() : body.send(head, exchange);
  }
}

function attachment(name: string): string {
  // The trip through bytes mends lone surrogates, which could not be encoded.
  return disposition().create(Buffer.from(path.win32.basename(name)).toString());
}

function typeByName(name: string): string | undefined {
  const { mime, isUtf8MimeType } = sender();
  const type = mime.getType(path.extname(name));
  if (type === null) return undefined;
  return isUtf8MimeType(type) ? `${type}; charset=utf-8` : type;
}

/** Ranges and conditions apply to fetching a file, not to an error page or the result of a POST. */
function conditionsOf(incoming: IncomingMessage, status: number): IncomingMessage {
  const { method } = incoming;
  return status === 200 && (method === 'GET' || method === 'HEAD')
    ? incoming
    : ({ method, headers: {} } as IncomingMessage);
}

function refusalOf(result: Send.SendResult): Error {
  if (result.statusCode === 412)
    return new HttpError(412, 'The file does not meet the conditions of the request.');
  if (result.statusCode === 416) {
    const headers = { 'Content-Range': String(result.headers['Content-Range']) };
    return new HttpError(416, 'The range lies outside the file.', { headers });
  }
  return result.type === 'error' && result.statusCode === 500 ? result.metadata.error : fileNotFound();
}
