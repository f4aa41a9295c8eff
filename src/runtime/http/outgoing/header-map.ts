import { headerKey, validHeaderKey } from '../header-key.js';

/** What a response header can be set to. A list gives one line for each item. */
export type HeaderValue = string | number | readonly string[];

/** Response headers by name. */
export type ResponseHeaders = Readonly<Record<string, HeaderValue>>;

interface Header {
  /** The name in lower case. */
  readonly key: string;
  /** As it was spelled when set. */
  readonly name: string;
  readonly values: readonly string[];
}

const PLAIN_VALUE = /^[\t\x20-\x7e]*$/;
const FORBIDDEN_IN_VALUE = /[^\t\x20-\x7e\x80-\xff]/u;

/** The headers that sending has to overrule, or to join with those set on Node's own response. */
const REWORKED = new Set(['content-length', 'transfer-encoding', 'trailer', 'set-cookie', 'vary']);

/** Passes text that may stand in a head through. `what` starts the error message. */
export function checkHeaderText(text: unknown, what: string): string {
  if (typeof text === 'number' && Number.isFinite(text)) return String(text);
  if (typeof text !== 'string') {
    throw new TypeError(`${what} must be a string or a finite number, not ${String(text)}.`);
  }
  const forbidden = FORBIDDEN_IN_VALUE.exec(text);
  if (forbidden === null) return text;
  throw new TypeError(
    `${what} cannot contain ${JSON.stringify(forbidden[0])}. Encode it first, with encodeURIComponent for example.`,
  );
}

function isPlain(value: unknown): value is string {
  return typeof value === 'string' && PLAIN_VALUE.test(value);
}

function checkName(name: string): string {
  const key = validHeaderKey(name);
  if (key === undefined) throw new TypeError(`${JSON.stringify(name)} is not a valid header name.`);
  return key;
}

function checkValues(name: string, value: HeaderValue): string[] {
  const what = `The value of the header ${name}`;
  return (Array.isArray(value) ? value : [value]).map((item) => checkHeaderText(item, what));
}

/** The headers of a response. Names ignore case, and whatever gets in is fit to be sent. */
export class HeaderMap {
  /** Whether a value beyond ASCII has been set. */
  hasLatin1: boolean;
  /** Whether the headers can be sent just as they are. */
  isReady: boolean;
  /** A response has few headers, and a list of them is far cheaper to make than a `Map`. */
  private readonly headers: Header[];

  constructor(original?: HeaderMap) {
    this.hasLatin1 = original?.hasLatin1 ?? false;
    this.isReady = original?.isReady ?? true;
    this.headers = original ? original.headers.slice() : [];
  }

  get(name: string): readonly string[] | undefined {
    const index = this.indexOf(headerKey(name));
    return index === -1 ? undefined : this.headers[index]!.values;
  }

  has(name: string): boolean {
    return this.indexOf(headerKey(name)) !== -1;
  }

  set(name: string, value: HeaderValue): void {
    const key = checkName(name);
    if (key !== 'content-length' && isPlain(value)) this.store({ key, name, values: [value] });
    else this.storeList({ key, name, values: checkValues(name, value) });
  }

  setAll(headers: ResponseHeaders): void {
    for (const [name, value] of Object.entries(headers)) this.set(name, value);
  }

  /** Sets a header unless it is there already. */
  setDefault(name: string, value: HeaderValue): void {
    if (!this.has(name)) this.set(name, value);
  }

  append(name: string, value: HeaderValue): void {
    const key = checkName(name);
    this.storeList({ key, name, values: [...(this.get(name) ?? []), ...checkValues(name, value)] });
  }

  delete(name: string): void {
    const index = this.indexOf(headerKey(name));
    if (index !== -1) this.headers.splice(index, 1);
  }

  /** Adds to `Vary`, naming each field once. */
  vary(fields: readonly string[]): void {
    const all = [...(this.get('vary') ?? []), ...fields].flatMap((line) => line.match(/[^\s,]+/g) ?? []);
    const distinct = new Map(all.map((field) => [field.toLowerCase(), field]));
    this.set('Vary', [...distinct.values()].join(', '));
  }

  /** Takes on a header from elsewhere: cookies and `Vary` add up, and any other replaces. */
  merge(name: string, values: readonly string[]): void {
    const key = name.toLowerCase();
    if (key === 'vary') this.vary(values);
    else if (key === 'set-cookie') this.append(name, values);
    else this.set(name, values);
  }

  /** Names and values by turns, as `writeHead` takes them. */
  toLines(): (string | string[])[] {
    const lines: (string | string[])[] = [];
    for (const { name, values } of this.headers) {
      lines.push(name, values.length === 1 ? (values[0] as string) : [...values]);
    }
    return lines;
  }

  /** A copy, so that headers may be deleted on the way through it. */
  entries(): Iterable<Header> {
    return this.headers.slice();
  }

  private indexOf(key: string): number {
    return this.headers.findIndex((header) => header.key === key);
  }

  private storeList(header: Header): void {
    const { key, name, values } = header;
    if (values.length === 0) return this.delete(name);
    if (key === 'content-length' && !/^\d+$/.test(values.join())) {
      throw new TypeError(`The header ${name} must be a number of bytes, not "${values.join()}".`);
    }
    this.hasLatin1 ||= !values.every(isPlain);
    this.store(header);
  }

  private store(header: Header): void {
    this.isReady &&= !this.hasLatin1 && !REWORKED.has(header.key);
    const index = this.indexOf(header.key);
    if (index === -1) this.headers.push(header);
    else this.headers[index] = header;
  }
}
