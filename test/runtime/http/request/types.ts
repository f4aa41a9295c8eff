// Compiled by types.test.js and never run.
import { env, type HttpConfig, type Request, type Router, type UploadedFile } from 'helix-framework';

declare module 'helix-framework' {
  interface AuthUser {
    id: number;
  }
}

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function typeOf<A>(value: A): { is<B>(...proof: Same<A, B> extends true ? [] : [never]): void };
declare const plain: Request;
declare const req: Request<'/posts/{id:[0-9]+}/{tab?}'>;
declare const bare: Request<'/posts'>;

typeOf(req.param('id')).is<string>();
typeOf(req.param('tab')).is<string | undefined>();
typeOf(req.param('tab', 'latest')).is<string>();
typeOf(req.params()).is<{ id: string; tab?: string }>();
typeOf(plain.param('anything')).is<string>();
// @ts-expect-error: the path has no such parameter
req.param('slug');
// @ts-expect-error: nor does a fallback make it one
req.param('slug', 'x');
// @ts-expect-error: the check of types can fail
typeOf(req.param('id')).is<number>();

export const widened: Request[] = [req, bare, req.withAttribute('a', 1)];
export const narrowed: Request<'/posts/{id}'> = plain;
export const narrowedToNone: Request<'/posts'> = plain;
export const handler: (req: Request<'/posts/{id}'>) => unknown = (any: Request) => any.path();

const page = req.query('page', 1);
const name = req.input('name', 'Anonymous');
const size = req.input('size', 20);
typeOf(page).is<string | number>();
typeOf(name).is<string>();
typeOf(size).is<string | number>();
typeOf(req.query('q')).is<string | undefined>();
typeOf(req.input('name')).is<unknown>();
typeOf(req.input<string>('name')).is<string | undefined>();
typeOf(req.input<'asc' | 'desc'>('order', 'asc')).is<'asc' | 'desc'>();
typeOf(req.json<{ a: 1 }>()).is<{ a: 1 }>();
typeOf(req.header('accept', '')).is<string>();
typeOf(req.user()?.id).is<number | undefined>();
typeOf(req.user<{ name: string }>()).is<{ name: string } | undefined>();
typeOf(req.file('avatar')).is<UploadedFile | undefined>();
typeOf(req.files('photos')).is<UploadedFile[]>();
typeOf(env('A')).is<string | undefined>();
typeOf(env('A', 1)).is<number>();
typeOf(env('A', false)).is<boolean>();
// @ts-expect-error: internals are not part of the declarations
void req.exchange;

export const http = { bodyLimit: '1mb', trustProxy: ['loopback'] } satisfies HttpConfig;

declare const files: Router<'/teams/{team}'>;
files.get('*', (req) => typeOf(req.params()).is<{ team: string; '*': string }>());
