import { HttpError } from '../http-error.js';
import type { Fields } from '../input/dot-path.js';
import { parseUrlencoded } from '../input/urlencoded.js';
import type { HttpSettings } from '../settings.js';
import { decoderFor, decodeText, encodingByMark, encodingOf } from './charset.js';
import { bodyKind, parameterOf, type BodyKind } from './content-type.js';
import { parseJson } from './json.js';

/** A body as data. */
export interface ParsedBody {
  /** Any JSON value, or the text fields of a form. `undefined` if there is nothing to parse. */
  readonly data: unknown;
  /** The fields and the uploaded files together. */
  readonly all: Fields;
  /** Whether the values came as text, as in a form, rather than with JSON's types. */
  readonly isText: boolean;
}

const NO_FIELDS: Fields = Object.freeze({});
export const NO_BYTES: Buffer = Buffer.alloc(0);

/** Data that came without files. */
export function parsedBody(data: unknown, isText: boolean): ParsedBody {
  const all = typeof data === 'object' && data !== null ? (data as Fields) : NO_FIELDS;
  return { data, all, isText };
}

export const NO_BODY: ParsedBody = parsedBody(undefined, true);

/** The body of a request: received once, parsed on first use, and shared by the request's copies. */
export class Content {
  readonly kind: BodyKind;
  /** Stays empty for multipart, which is streamed. */
  bytes: Buffer = NO_BYTES;
  /** Pending or settled once reading has begun. */
  reading: Promise<void> | undefined = undefined;
  /** Set on first use; for multipart, once it has been read. */
  parsed: ParsedBody | undefined = undefined;
  /** Only `Request.capture` hands out a request before its body has arrived. */
  isIncomplete = false;

  constructor(
    readonly type: string,
    private readonly settings: HttpSettings,
  ) {
    this.kind = bodyKind(type);
  }

  parse(): ParsedBody {
    if (this.parsed) return this.parsed;
    this.#checkComplete();
    if (this.bytes.length === 0 || this.kind === 'raw') return NO_BODY;
    return (this.parsed =
      this.kind === 'json' ? parsedBody(this.json(), false) : parsedBody(this.#form(), true));
  }

  /** Signatures are checked against these bytes, so a body that wasn't kept must not pass for an empty one. */
  raw(): Buffer {
    this.#checkComplete();
    if (this.kind !== 'multipart') return this.bytes;
    throw new HttpError(415, 'This route reads the body as a whole, so it takes no multipart/form-data.');
  }

  text(): string {
    return decodeText(this.raw(), this.#charset());
  }

  json(): unknown {
    return parseJson(this.raw(), this.#charset(), this.settings);
  }

  #checkComplete(): void {
    if (this.isIncomplete) throw new Error('The body has not arrived. Await Request.capture() to read it.');
  }

  #charset(): string | undefined {
    return parameterOf(this.type, 'charset');
  }

  #form(): Fields {
    const encoding = encodingOf(this.#charset());
    // In UTF-16 even `&` and `=` take two bytes, so the form is turned into UTF-8 before it is split.
    return [encoding, encodingByMark(this.bytes)].some((name) => name?.startsWith('utf-16'))
      ? parseUrlencoded(Buffer.from(this.text()).toString('latin1'), this.settings)
      : parseUrlencoded(this.bytes.toString('latin1'), this.settings, decoderFor(encoding));
  }
}
