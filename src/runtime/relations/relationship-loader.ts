import { needsNoArguments } from '../classes.js';
import type { Class, Resolver } from '../keys.js';
import { Relation, type Loaded } from './relation.js';

type Row = Record<string, unknown>;

/** `['posts.comments', 'posts.tags']` gives `posts`, with `['comments', 'tags']`. */
function byFirstName(paths: readonly string[]): Map<string, string[]> {
  const names = new Map<string, string[]>();
  for (const path of paths) {
    const [name = '', ...rest] = path.split('.');
    names.set(name, [...(names.get(name) ?? []), ...(rest.length > 0 ? [rest.join('.')] : [])]);
  }
  return names;
}

/** Only a method of no parameters that returns a relation counts, since paths may come from a query. */
function relationIn(definitions: object, name: string): Relation<Row> {
  const member: unknown = name in Object.prototype ? undefined : Reflect.get(definitions, name);
  const relation: unknown =
    typeof member === 'function' && member.length === 0 ? member.call(definitions) : member;
  if (relation instanceof Relation) return relation as Relation<Row>;
  throw new Error(`${definitions.constructor.name} defines no relation "${name}".`);
}

/** Drivers differ on whether a key comes as a number, a bigint or text, so keys are compared as text. */
const keyText = (key: unknown): string => (key instanceof Date ? key.toISOString() : String(key));

const copyOf = (record: object): Row =>
  Object.assign(Object.create(Object.getPrototypeOf(record) as object) as Row, record);

/**
 * Adds related records to records, with one load for each relation however many records there are.
 *
 * @example
 * const customers = await loader.load(rows, ['country', 'contacts.phones'], CustomerRelations);
 */
export class RelationshipLoader {
  readonly #services: Resolver | undefined;

  /** With `services`, as when the loader is injected, classes of relations get their constructor's parameters. */
  constructor(services?: Resolver) {
    this.#services = services;
  }

  /** Gives copies of the records, with the relations of `paths` as properties. */
  load<T extends object, D extends object, const P extends string>(
    records: readonly T[],
    paths: readonly P[],
    definitions: Class<D> | D,
  ): Promise<Loaded<T, D, P>[]>;
  load<T extends object | null | undefined, D extends object, const P extends string>(
    record: T,
    paths: readonly P[],
    definitions: Class<D> | D,
  ): Promise<T extends object ? Loaded<T, D, P> : T>;
  async load(
    records: object | null | undefined,
    paths: readonly string[],
    definitions: object,
  ): Promise<unknown> {
    if (records === null || records === undefined) return records;
    if (Array.isArray(records)) return this.#attach(records as object[], paths, definitions);
    return (await this.#attach([records], paths, definitions))[0];
  }

  async #attach(records: readonly object[], paths: readonly string[], source: object): Promise<Row[]> {
    const definitions = this.#instance(source);
    const copies = records.map(copyOf);
    const wanted = [...byFirstName(paths)].map(([name, rest]) => ({
      name,
      rest,
      ...relationIn(definitions, name),
    }));
    const found = await Promise.all(
      wanted.map((relation) => this.#fetch(records as Row[], relation, relation.rest)),
    );
    for (const [i, { name, many, options }] of wanted.entries()) {
      for (const [n, copy] of copies.entries()) {
        const key = (records[n] as Row)[options.localKey];
        const related = key === null || key === undefined ? [] : (found[i]!.get(keyText(key)) ?? []);
        copy[name] = many ? [...related] : (related[0] ?? null);
      }
    }
    return copies;
  }

  async #fetch(records: Row[], { options }: Relation<Row>, rest: string[]): Promise<Map<string, Row[]>> {
    const present = records
      .map((record) => record[options.localKey])
      .filter((key) => key !== null && key !== undefined);
    const keys = [...new Map(present.map((key) => [keyText(key), key])).values()];
    const rows = keys.length === 0 ? [] : [...(await options.load(keys as never[]))];
    if (rest.length > 0 && !options.relations) {
      throw new Error(`"${rest[0]}" can't be loaded: the relation before it names no \`relations\`.`);
    }
    const complete = rest.length > 0 ? await this.#attach(rows, rest, options.relations as object) : rows;
    const byKey = new Map<string, Row[]>();
    for (const [i, row] of rows.entries()) {
      const key = keyText(row[options.foreignKey]);
      if (!byKey.has(key)) byKey.set(key, []);
      byKey.get(key)!.push(complete[i]!);
    }
    return byKey;
  }

  #instance(source: object): object {
    if (typeof source !== 'function') return source;
    const type = source as Class<object>;
    if (this.#services) return this.#services.make(type);
    if (needsNoArguments(type)) return new type();
    throw new Error(`${type.name} takes parameters. Inject the RelationshipLoader, or pass an instance.`);
  }
}
