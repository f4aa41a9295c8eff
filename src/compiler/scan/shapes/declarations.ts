import { ts } from 'ts-morph';

/** How the checker remembers the type arguments of a mapped type. It has no public way to ask for them. */
interface Mapper {
  readonly target?: ts.Type;
  readonly targets?: readonly ts.Type[];
  readonly mapper1?: Mapper;
  readonly mapper2?: Mapper;
}

/** How many mapped types in a row are looked through. */
const MAX_DEPTH = 4;

/**
 * Where a property was declared. The checker loses track in a mapped type that computes its keys, as the row
 * types of an ORM do. If that type reads `Source[Key]`, the property is looked for among its type arguments.
 */
export function declarationsOf(
  checker: ts.TypeChecker,
  owner: ts.Type,
  property: ts.Symbol,
  depth = 0,
): readonly ts.Declaration[] {
  if (property.declarations?.length || depth === MAX_DEPTH) return property.declarations ?? [];
  const parts = owner.isIntersection() ? owner.types : [owner];
  for (const source of parts.flatMap((part) => sourcesOf(checker, part))) {
    const original = source.getProperties().find(({ name }) => name === property.name);
    const found = original ? declarationsOf(checker, source, original, depth + 1) : [];
    if (found.length > 0) return found;
  }
  return [];
}

function sourcesOf(checker: ts.TypeChecker, type: ts.Type): ts.Type[] {
  const node = type.getSymbol()?.declarations?.find(ts.isMappedTypeNode);
  if (!node?.type || !indexesBy(node.type, node.typeParameter.name.text)) return [];
  const given = targetsOf((type as { mapper?: Mapper }).mapper);
  const objects = given.filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection));
  // A query builder passes the whole database and the name of a table.
  const tables = given
    .filter((name) => name.isStringLiteral())
    .flatMap(({ value }) => objects.flatMap((database) => database.getProperty(value) ?? []));
  return [...tables.map((table) => checker.getTypeOfSymbol(table)), ...objects];
}

function indexesBy(node: ts.Node, parameter: string): boolean {
  if (ts.isIndexedAccessTypeNode(node) && node.indexType.getText() === parameter) return true;
  return node.forEachChild((child) => indexesBy(child, parameter)) ?? false;
}

function targetsOf(mapper: Mapper | undefined): ts.Type[] {
  if (!mapper) return [];
  const { target, targets = [], mapper1, mapper2 } = mapper;
  // One kind of mapper holds functions that would give the types.
  const own = [...(target ? [target] : []), ...targets].filter((each) => typeof each === 'object');
  return [...own, ...targetsOf(mapper1), ...targetsOf(mapper2)];
}
