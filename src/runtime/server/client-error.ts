import { maxHeaderSize, STATUS_CODES } from 'node:http';
import type { Duplex } from 'node:stream';
import type { HttpSettings } from '../http/settings.js';
import { responseOn } from './socket-state.js';

function explain(error: NodeJS.ErrnoException, settings: HttpSettings): [status: number, detail: string] {
  switch (error.code) {
    case 'ERR_HTTP_REQUEST_TIMEOUT':
      return [
        408,
        `The request did not arrive in time: its headers may take ${settings.headersTimeout} ms ` +
          `(http.headersTimeout) and the whole of it ${settings.requestTimeout} ms (http.requestTimeout).`,
      ];
    case 'HPE_HEADER_OVERFLOW':
      return [
        431,
        `The URL and headers are larger than ${maxHeaderSize} bytes (Node's --max-http-header-size).`,
      ];
    case 'HPE_CHUNK_EXTENSIONS_OVERFLOW':
      return [413, 'The extensions of a chunk are too large.'];
    default:
      return [400, `The request is not valid HTTP. ${error.message}.`];
  }
}

/** Answers a request that Node could not read, as a problem like any other, and closes its connection. */
export function refuseClient(error: NodeJS.ErrnoException, socket: Duplex, settings: HttpSettings): void {
  // Node's own handler makes the same check: bytes must not land in the middle of another response.
  const busy = responseOn(socket)?.headersSent;
  if (socket.writable && !busy && error.code !== 'ECONNRESET') {
    const [status, detail] = explain(error, settings);
    const body = JSON.stringify({ title: STATUS_CODES[status], status, detail });
    socket.write(
      `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n` +
        `Content-Type: application/problem+json\r\nContent-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`,
    );
  }
  socket.destroy();
}
