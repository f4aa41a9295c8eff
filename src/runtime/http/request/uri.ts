/** The components of a `Uri`. */
export interface UriParts {
  readonly scheme: string;
  readonly host: string;
  /** Missing when it is the scheme's usual port. */
  readonly port: number | undefined;
  readonly path: string;
  readonly query: string;
  readonly fragment: string;
}

/**
 * The address of a request. It never changes: each `with…` gives a copy.
 *
 * @example
 * const next = req.getUri().withQuery('page=2').toString();
 */
export class Uri {
  readonly #parts: UriParts;

  /** @internal */
  constructor(parts: UriParts) {
    this.#parts = parts;
  }

  /** `http` or `https`. */
  getScheme(): string {
    return this.#parts.scheme;
  }

  /** The host in lower case, without the port. */
  getHost(): string {
    return this.#parts.host;
  }

  /** The port, which is 80 or 443 when the address names none. */
  getPort(): number {
    return this.#parts.port ?? this.#usualPort();
  }

  /** The host, with the port unless that is the scheme's usual one. */
  getAuthority(): string {
    return this.getPort() === this.#usualPort() ? this.getHost() : `${this.getHost()}:${this.getPort()}`;
  }

  /** The path with its leading slash, still encoded. */
  getPath(): string {
    return this.#parts.path;
  }

  /** The query without its `?`, still encoded. */
  getQuery(): string {
    return this.#parts.query;
  }

  /** The fragment without its `#`. Browsers never send one. */
  getFragment(): string {
    return this.#parts.fragment;
  }

  /** A copy with another scheme. */
  withScheme(scheme: string): Uri {
    return this.#with({ scheme: scheme.toLowerCase() });
  }

  /** A copy with another host. */
  withHost(host: string): Uri {
    return this.#with({ host: host.toLowerCase() });
  }

  /** A copy with another port, or with the scheme's usual one. */
  withPort(port: number | undefined): Uri {
    return this.#with({ port });
  }

  /** A copy with another path. Escapes are kept, and characters that a path can't hold are escaped. */
  withPath(path: string): Uri {
    return this.#with({ path: escape(path.startsWith('/') ? path : `/${path}`).replaceAll('?', '%3F') });
  }

  /** A copy with another query. */
  withQuery(query: string): Uri {
    return this.#with({ query: escape(query.replace(/^\?/, '')) });
  }

  /** A copy with another fragment. */
  withFragment(fragment: string): Uri {
    return this.#with({ fragment: escape(fragment.replace(/^#/, '')) });
  }

  /** The whole address. */
  toString(): string {
    const { scheme, path, query, fragment } = this.#parts;
    const shownPath = path === '*' ? '' : path;
    return `${scheme}://${this.getAuthority()}${shownPath}${query && `?${query}`}${fragment && `#${fragment}`}`;
  }

  /** The same as `toString`. */
  toJSON(): string {
    return this.toString();
  }

  #usualPort(): number {
    return this.#parts.scheme === 'https' ? 443 : 80;
  }

  #with(changes: Partial<UriParts>): Uri {
    return new Uri({ ...this.#parts, ...changes });
  }
}

function escape(text: string): string {
  return text.replace(/[^\w!$%&'()*+,./:;=?@[\]~-]+/g, (run) =>
    Buffer.from(run).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}
