/** A JSON Schema of draft 2020-12. The keywords that Helix reads are listed, and any other is passed on. */
export interface Schema {
  readonly $ref?: string;
  readonly type?: string | readonly string[];
  readonly format?: string;
  readonly description?: string;
  readonly enum?: readonly unknown[];
  readonly anyOf?: readonly Schema[];
  readonly oneOf?: readonly Schema[];
  readonly allOf?: readonly Schema[];
  readonly items?: Schema;
  readonly prefixItems?: readonly Schema[];
  readonly minItems?: number;
  readonly properties?: Schemas;
  readonly required?: readonly string[];
  readonly patternProperties?: Schemas;
  readonly additionalProperties?: Schema | boolean;
  readonly [keyword: string]: unknown;
}

/** Schemas by name. */
export type Schemas = Readonly<Record<string, Schema>>;

const COMPONENTS = '#/components/schemas/';

/** Refers to a shared schema. */
export function refTo(name: string): { $ref: string } {
  return { $ref: COMPONENTS + name };
}

/** The name of the shared schema that a `$ref` means. */
export function nameIn($ref: string): string {
  return $ref.slice(COMPONENTS.length);
}

/** A key of the object itself, so that `constructor` is a key like any other. */
export function ownValue<T>(record: Readonly<Record<string, T>> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

/** A schema with what its `$ref` stands for in place of that. */
export function resolve({ $ref, ...own }: Schema, shared: Schemas): Schema {
  return $ref === undefined ? own : { ...resolve(ownValue(shared, nameIn($ref)) ?? {}, shared), ...own };
}

/** What a schema allows besides `null`, as resolved schemas of which none is a union. */
export function alternativesOf(schema: Schema, shared: Schemas): Schema[] {
  const resolved = resolve(schema, shared);
  const members = resolved.anyOf ?? resolved.oneOf;
  if (members) return members.flatMap((member) => alternativesOf(member, shared));
  return resolved.type === 'null' ? [] : [resolved];
}

/** One schema for any of several. */
export function anyOf(schemas: readonly Schema[]): Schema {
  const distinct = [...new Map(schemas.map((schema) => [JSON.stringify(schema), schema])).values()];
  return distinct.length === 1 ? distinct[0]! : { anyOf: distinct };
}

/** The schemas in or behind `roots`, however deep, and the names of the shared ones among them. */
export function reachable(
  roots: readonly Schema[],
  shared: Schemas,
): { all: Set<Schema>; names: Set<string> } {
  const all = new Set(roots);
  const names = new Set<string>();
  for (const schema of all) {
    if (schema.$ref !== undefined) names.add(nameIn(schema.$ref));
    for (const child of childrenOf(schema, shared)) all.add(child);
  }
  return { all, names };
}

function childrenOf(schema: Schema, shared: Schemas): Schema[] {
  const { $ref, properties = {}, patternProperties = {} } = schema;
  return [
    $ref === undefined ? undefined : ownValue(shared, nameIn($ref)),
    ...[schema.anyOf, schema.oneOf, schema.allOf, schema.prefixItems].flat(),
    schema.items,
    schema.additionalProperties,
    ...Object.values(properties),
    ...Object.values(patternProperties),
  ].filter((child) => typeof child === 'object');
}

/** Whether a value of the schema may hold an upload. */
export function holdsFiles(schema: Schema, shared: Schemas): boolean {
  return [...reachable([schema], shared).all].some(({ format }) => format === 'binary');
}
