/**
 * The parameters of a path. A path that is only known to be a `string` may have any.
 *
 * @example
 * type P = Params<'/posts/{id:[0-9]+}/{tab?}'>; // { id: string; tab?: string }
 */
export type Params<P extends string> = string extends P
  ? Record<string, string>
  : P extends unknown
    ? ParamsOfHeads<Heads<P> | Wildcard<P>, P>
    : never;

/** The name of any parameter of a path. */
export type ParamName<P extends string> = P extends unknown
  ? IsOpen<P> extends true
    ? string
    : NameOf<Heads<P> | Wildcard<P>>
  : never;

/** True for `string` and for a template with a `string` in it, whose record has no key that must be there. */
type IsOpen<P extends string> = Record<never, never> extends Record<P, 1> ? true : false;

type ParamsOfHeads<H extends string, P extends string> =
  IsOpen<P> extends true ? Record<string, string> & Named<H> : Named<H>;

type Named<H extends string> = [Extract<H, `${string}?`>] extends [never]
  ? { [K in H]: string }
  : Merged<
      { [K in Exclude<H, `${string}?`>]: string } & { [K in NameOf<Extract<H, `${string}?`>>]?: string }
    >;

type Merged<T> = { [K in keyof T]: T[K] };

type NameOf<H extends string> = H extends `${infer Name}?` ? Name : H;

type Wildcard<P extends string> = P extends '*' | `${string}/*` | `${string}/*/` ? '*' : never;

/** What stands before the constraint in each pair of braces: `id` or `id?`. */
type Heads<P extends string, Found = never> = P extends `${string}{${infer Body}}${infer Rest}`
  ? Body extends `${infer Head}:${infer Regex}`
    ? Heads<
        Regex extends `${string}${'{' | '[' | '\\'}${string}` ? AfterRegex<`${Regex}}${Rest}`> : Rest,
        Found | Head
      >
    : Heads<Rest, Found | Body>
  : Found;

/** What follows the brace that closes a constraint. `Depth` has an item for each brace open inside it. */
type AfterRegex<S extends string, Depth extends unknown[] = []> = S extends `${infer Char}${infer Rest}`
  ? Char extends '}'
    ? Depth extends [unknown, ...infer Outer]
      ? AfterRegex<Rest, Outer>
      : Rest
    : Char extends '{'
      ? AfterRegex<Rest, [...Depth, unknown]>
      : AfterRegex<Char extends '\\' ? AfterChar<Rest> : Char extends '[' ? AfterClass<Rest> : Rest, Depth>
  : '';

type AfterClass<S extends string> = S extends `${infer Char}${infer Rest}`
  ? Char extends ']'
    ? Rest
    : AfterClass<Char extends '\\' ? AfterChar<Rest> : Rest>
  : '';

type AfterChar<S extends string> = S extends `${string}${infer Rest}` ? Rest : '';
