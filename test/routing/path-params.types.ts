// Checked by path-params.test.js.
import type { ParamName, Params } from '../../src/routing/path-params.js';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
type Expect<T extends true> = T;

export type Cases = [
  Expect<Same<keyof Params<'/about'>, never>>,
  Expect<Same<Params<'/users/{user-id}/{a}.{b}'>, { 'user-id': string; a: string; b: string }>>,
  Expect<Same<Params<'/{id:[0-9]+}/{tab?}/{n?:\\d?}'>, { id: string; tab?: string; n?: string }>>,
  Expect<Same<ParamName<'/{year:\\d{4}}/{code:(?:[a-f]{2}-){1,3}x{2}}/{slug}'>, 'year' | 'code' | 'slug'>>,
  Expect<Same<ParamName<'/{a:[}{\\]]x{2}}/{b:\\}\\p{L}}/{c:\\{}/{d}'>, 'a' | 'b' | 'c' | 'd'>>,
  Expect<Same<ParamName<'/name:verb/{a}:go/{b}'>, 'a' | 'b'>>,
  Expect<Same<Params<'/files/{disk}/*'>, { disk: string; '*': string }>>,
  Expect<Same<ParamName<'/a*' | '/*/b' | '/{c:.*}'>, 'c'>>,
  Expect<Same<ParamName<`${'/teams/{team}'}${'/{id}'}`>, 'team' | 'id'>>,
  Expect<Same<ParamName<string>, string>>,
  Expect<Same<Params<string>, Record<string, string>>>,
  Expect<Same<ParamName<`${string}/{id}`>, string>>,
];

export function read(
  post: Params<'/posts/{id}/{tab?}'>,
  underUnknownPrefix: Params<`${string}/{id}/{tab?}`>,
): string[] {
  // @ts-expect-error An optional parameter may be absent.
  const tab: string = post.tab;
  // @ts-expect-error The path has no such parameter.
  const slug: string = post.slug;
  return [post.id, tab, slug, underUnknownPrefix.id, underUnknownPrefix.team ?? ''];
}

// @ts-expect-error A required parameter cannot be left out.
export const missing: Params<'/posts/{id}'> = {};

// @ts-expect-error The count in a quantifier is not a name.
export const count: ParamName<'/{year:\\d{2}\\d{4}}'> = '4';
