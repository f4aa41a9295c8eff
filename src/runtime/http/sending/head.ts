import type { ServerResponse } from 'node:http';
import { HeaderMap } from '../outgoing/header-map.js';
import type { ResponseHead } from '../response-head.js';

/** The status and headers about to be sent. They are a copy, so a send that fails leaves no trace. */
export class Head {
  readonly headers: HeaderMap;
  private readonly reason: string | undefined;

  constructor(
    res: ResponseHead,
    public status: number,
    readonly outgoing: ServerResponse,
  ) {
    this.reason = res.chosenReason;
    this.headers = new HeaderMap(res.headerMap);
    // How the body is framed is for Node to say.
    this.headers.delete('transfer-encoding');
    this.headers.delete('trailer');
    if (res.impliedType !== undefined) this.headers.setDefault('content-type', res.impliedType);
  }

  /** Sets a header unless the response or Connect-style middleware has. */
  setDefault(name: string, value: string): void {
    if (!this.outgoing.hasHeader(name)) this.headers.setDefault(name, value);
  }

  write(): void {
    this.keepDirectValues('Set-Cookie');
    this.keepDirectValues('Vary');
    const lines = this.headers.toLines();
    if (this.reason === undefined) this.outgoing.writeHead(this.status, lines);
    else this.outgoing.writeHead(this.status, this.reason, lines);
    // Node would otherwise encode the head along with a text body, as UTF-8.
    if (this.headers.hasLatin1) this.outgoing.write('', 'latin1');
  }

  /** Ends a response whose status allows no body. */
  endWithoutBody(): void {
    for (const name of ['content-type', 'content-length']) {
      this.headers.delete(name);
      if (this.outgoing.hasHeader(name)) this.outgoing.removeHeader(name);
    }
    // Unlike 204 and 304, a 205 is not known by clients to be empty.
    if (this.status === 205) this.headers.set('Content-Length', 0);
    this.write();
    this.outgoing.end();
  }

  /** Node keeps the headers set directly on its response, except those that are given again. */
  private keepDirectValues(name: string): void {
    const own = this.headers.get(name);
    const direct = own && this.outgoing.getHeader(name);
    if (own === undefined || direct === undefined) return;
    this.headers.set(name, direct);
    this.headers.merge(name, own);
  }
}
