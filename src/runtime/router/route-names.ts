import type { Params } from '../../routing/path-params.js';
import { SetupError } from '../setup-error.js';

/** The path of each named route. The compiler fills it in. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- filled by augmentation
export interface RouteNames {}

/** The name of a route: any text until the app has been compiled. */
export type RouteName = keyof RouteNames extends never ? string : keyof RouteNames;

type UrlParams<P extends string> = { readonly [K in keyof Params<P>]: string | number | bigint | boolean };
type QueryParams = Readonly<Record<string, unknown>>;

/** What follows a route's name in `route()`: its parameters, and anything more for the query. */
export type RouteArguments<N> = N extends keyof RouteNames
  ? RouteNames[N] extends infer P extends string
    ? string extends P
      ? [params?: QueryParams]
      : Record<never, never> extends Params<P>
        ? [params?: UrlParams<P> & QueryParams]
        : [params: UrlParams<P> & QueryParams]
    : never
  : [params?: QueryParams];

interface UrlSource {
  url(name: string, params?: QueryParams): string;
}

let source: UrlSource | undefined;

/** Makes `route()` answer for this application, the last one to boot. */
export function useRouteNames(routes: UrlSource): void {
  source = routes;
}

/**
 * The URL of a named route. Keys that the path doesn't use become the query.
 *
 * @example
 * route('posts.show', { id: 7, tab: 'comments' }); // '/posts/7?tab=comments'
 */
export function route<N extends RouteName>(name: N, ...[params]: RouteArguments<N>): string {
  if (!source) throw new SetupError(`route('${name}') was called before the application booted.`);
  return source.url(name, params);
}
