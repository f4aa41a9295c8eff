import type { Awaitable } from '../awaitable.js';
import type { Class } from '../keys.js';

/** How the records of a relation are found. */
export interface RelationOptions<Related, Key, Nested> {
  /** The property of the parent record that holds the key. */
  readonly localKey: string;
  /** The property of a related record that holds the same key. */
  readonly foreignKey: NoInfer<keyof Related & string>;
  /** Fetches the related records of all the keys at once. */
  readonly load: (keys: Key[]) => Awaitable<Iterable<Related>>;
  /** The relations of the related records, for paths such as `'posts.comments'`. */
  readonly relations?: Class<Nested> | Nested;
}

/** A relation, as `toOne` and `toMany` make it. */
export class Relation<Related = unknown, Many extends boolean = boolean, Nested = unknown> {
  constructor(
    readonly many: Many,
    readonly options: RelationOptions<Related, never, Nested>,
  ) {}
}

/** A relation to at most one record. A parent with none gets `null`. */
export function toOne<Related extends object, Key, Nested extends object = object>(
  options: RelationOptions<Related, Key, Nested>,
): Relation<Related, false, Nested> {
  return new Relation(false, options);
}

/** A relation to a list of records, in the order that `load` gives them. */
export function toMany<Related extends object, Key, Nested extends object = object>(
  options: RelationOptions<Related, Key, Nested>,
): Relation<Related, true, Nested> {
  return new Relation(true, options);
}

type RelationIn<D, K> = K extends keyof D ? (D[K] extends () => infer R ? R : D[K]) : never;
type Head<P> = P extends `${infer H}.${string}` ? H : P;
type Tail<P, H extends string> = P extends `${H}.${infer T}` ? T : never;

type Value<R, Rest> =
  R extends Relation<infer Related, infer Many, infer Nested>
    ? Many extends true
      ? Loaded<Related, Nested, Rest>[]
      : Loaded<Related, Nested, Rest> | null
    : unknown;

/** A record with the relations of the paths `P`, as `D` defines them. */
export type Loaded<T, D, P> = [P] extends [never]
  ? T
  : T & { [K in Head<P> & string]: Value<RelationIn<D, K>, Tail<P, K>> };
