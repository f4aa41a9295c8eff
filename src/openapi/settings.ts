/** The scheme that a middleware checks. */
export interface MiddlewareSecurity {
  /** A key of `securitySchemes`. */
  readonly scheme: string;
  readonly scopes?: readonly string[];
  /** Whether a request without credentials gets through too. */
  readonly optional?: boolean;
}

/** What an app says about its API. */
export interface ApiSettings {
  /** The default is the `name` in package.json. */
  readonly title?: string;
  /** The default is the `version` in package.json. */
  readonly version?: string;
  /** Markdown. The default is the `description` in package.json. */
  readonly description?: string;
  /** Where the API is served. The default is wherever the document is. */
  readonly servers?: readonly {
    readonly url: string;
    readonly description?: string;
    readonly variables?: object;
  }[];
  /** OpenAPI's Security Scheme objects, by name: `{ token: { type: 'http', scheme: 'bearer' } }`. */
  readonly securitySchemes?: Readonly<Record<string, SecurityScheme>>;
  /** The scheme that each middleware checks, by its name with or without parameters: `{ auth: 'token' }`. */
  readonly security?: Readonly<Record<string, string | MiddlewareSecurity>>;
  /** What an `error.handling` filter turns errors into. The default `contentType` is `application/json`. */
  readonly errors?: { readonly schema: Readonly<Record<string, unknown>>; readonly contentType?: string };
}

/** OpenAPI's Security Scheme object. */
export type SecurityScheme = { readonly description?: string } & (
  | { readonly type: 'http'; readonly scheme: string; readonly bearerFormat?: string }
  | { readonly type: 'apiKey'; readonly in: 'header' | 'query' | 'cookie'; readonly name: string }
  | { readonly type: 'oauth2'; readonly flows: Readonly<Record<string, OAuthFlow>> }
  | { readonly type: 'openIdConnect'; readonly openIdConnectUrl: string }
  | { readonly type: 'mutualTLS' }
);

interface OAuthFlow {
  readonly authorizationUrl?: string;
  readonly tokenUrl?: string;
  readonly refreshUrl?: string;
  readonly scopes: Readonly<Record<string, string>>;
}
