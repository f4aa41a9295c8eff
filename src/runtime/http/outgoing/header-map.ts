/** What a response header can be set to. A list gives one line for each item. */
export type HeaderValue = string | number | readonly string[];

/** Response headers by name. */
export type ResponseHeaders = Readonly<Record<string, HeaderValue>>;

interface Header {
  /** As it was spelled when set. */
  readonly name: string;
  readonly values: readonly string[];
}

const LATIN_1 = /[\x80-\xff]/;
const TOKEN = /^[\w!#$%&'*+.^`|~-]+$/;
const FORBIDDEN_IN_VALUE = /[^\t\x20-\x7e\x80-\xff]/u;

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

function checkHeader(name: string, value: HeaderValue): string[] {
  if (typeof name !== 'string' || !TOKEN.test(name)) {
    throw new TypeError(`${JSON.stringify(name)} is not a valid header name.`);
  }
  const what = `The value of the header ${name}`;
  const values = (Array.isArray(value) ? value : [value]).map((item) => checkHeaderText(item, what));
  if (name.toLowerCase() === 'content-length' && !/^\d+$/.test(values.join())) {
    throw new TypeError(`${what} must be a number of bytes, not "${values.join()}".`);
  }
  return values;
}

/** The headers of a response. Names ignore case, and whatever gets in is fit to be sent. */
export class HeaderMap {
  private readonly headers: Map<string, Header>;

  constructor(original?: HeaderMap) {
    this.headers = new Map(original?.headers);
  }

  get(name: string): readonly string[] | undefined {
    return this.headers.get(name.toLowerCase())?.values;
  }

  has(name: string): boolean {
    return this.headers.has(name.toLowerCase());
  }

  set(name: string, value: HeaderValue): void {
    this.store(name, checkHeader(name, value));
  }

  setAll(headers: ResponseHeaders): void {
    for (const [name, value] of Object.entries(headers)) this.set(name, value);
  }

  /** Sets a header unless it is there already. */
  setDefault(name: string, value: HeaderValue): void {
    if (!this.has(name)) this.set(name, value);
  }

  append(name: string, value: HeaderValue): void {
    const added = checkHeader(name, value);
    this.store(name, [...(this.get(name) ?? []), ...added]);
  }

  delete(name: string): void {
    this.headers.delete(name.toLowerCase());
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

  /** Whether any value goes beyond ASCII. */
  hasLatin1(): boolean {
    for (const { values } of this.entries()) if (values.some((value) => LATIN_1.test(value))) return true;
    return false;
  }

  entries(): Iterable<Header> {
    return this.headers.values();
  }

  private store(name: string, values: readonly string[]): void {
    if (values.length === 0) this.delete(name);
    else this.headers.set(name.toLowerCase(), { name, values });
  }
}
