import { ts } from 'ts-morph';
import type { ScanContext } from '../context.js';
import { isBuiltIn } from './origin.js';
import type { Tag, TagReader } from './tags.js';

/** What was written for each type parameter in scope. */
export type Bindings = ReadonlyMap<ts.Symbol, Trail>;

/**
 * How a type was written. The checker erases an alias of a primitive, and its tags with it, so the syntax
 * is followed alongside the type. A trail only ever adds tags and names: the checker says what the type is.
 */
export interface Trail {
  readonly node: ts.TypeNode | undefined;
  readonly bindings: Bindings;
  /** Of the property and of the aliases passed on the way, outermost first. */
  readonly tags: readonly Tag[];
  /** The aliases passed on the way, outermost first. */
  readonly aliases: readonly ts.Symbol[];
  /** The earlier nodes that spell the same type. Unlike the body of a generic alias, they have its arguments. */
  readonly spellings: readonly ts.TypeNode[];
}

/** Only aliases that are circular, which is a type error, go this far. */
const MAX_STEPS = 50;

/** The trail that starts at a node. */
export function trailAt(
  node?: ts.TypeNode,
  bindings: Bindings = new Map(),
  tags: readonly Tag[] = [],
): Trail {
  return { node, bindings, tags, aliases: [], spellings: [] };
}

/** Follows the syntax of types. */
export class Trails {
  constructor(
    private readonly context: ScanContext,
    private readonly tags: TagReader,
  ) {}

  /** The ends of a trail, one for each member of the union that it spells. */
  ends(trail: Trail, steps = 0): Trail[] {
    const next = steps < MAX_STEPS ? this.#step(trail) : undefined;
    return next ? next.flatMap((each) => this.ends(each, steps + 1)) : [trail];
  }

  /** The trail of an array's items. */
  itemsOf({ node, bindings }: Trail): Trail {
    if (node && ts.isArrayTypeNode(node)) return trailAt(node.elementType, bindings);
    const isArray = node && ts.isTypeReferenceNode(node) && isBuiltIn(this.symbolOf(node));
    return trailAt(isArray ? node.typeArguments?.[0] : undefined, bindings);
  }

  /** The trail of one of a tuple's `count` elements. */
  elementOf({ node, bindings }: Trail, index: number, count: number): Trail {
    const element =
      node && ts.isTupleTypeNode(node) && node.elements.length === count && node.elements[index];
    if (!element) return trailAt();
    const isNamed = ts.isNamedTupleMember(element);
    const isRest = ts.isRestTypeNode(element) || (isNamed && element.dotDotDotToken);
    const isWrapped = isNamed || ts.isRestTypeNode(element) || ts.isOptionalTypeNode(element);
    const trail = trailAt(isWrapped ? element.type : element, bindings);
    return isRest ? this.itemsOf(this.ends(trail)[0] ?? trail) : trail;
  }

  /** The trail of a property or an index signature. Several declarations come from an intersection. */
  memberOf(owner: Trail, declarations: readonly ts.Declaration[]): Trail {
    const parts = this.#partsOf(owner, new Set());
    if (declarations.length === 0) {
      // In `Partial<Record<Key, Email>>`, the outer mapped type only passes on what the inner one says.
      const mapped = parts.find(
        ({ node }) =>
          node && ts.isMappedTypeNode(node) && node.type?.kind !== ts.SyntaxKind.IndexedAccessType,
      );
      return trailAt((mapped?.node as ts.MappedTypeNode | undefined)?.type, mapped?.bindings);
    }
    const bindings = new Map(parts.toReversed().flatMap((part) => [...part.bindings]));
    const [first, ...others] = declarations.map((declaration) =>
      trailAt((declaration as ts.PropertySignature).type, bindings, this.tags.of(declaration)),
    );
    return this.#withTagsOf(first ?? trailAt(), others);
  }

  /** What a type node names, if it is a name. */
  symbolOf(node: ts.Node): ts.Symbol | undefined {
    let name: ts.Node | undefined;
    if (ts.isTypeReferenceNode(node)) name = node.typeName;
    else if (ts.isExpressionWithTypeArguments(node)) name = node.expression;
    else if (ts.isImportTypeNode(node)) name = node.qualifier;
    const symbol = name && this.context.checker.getSymbolAtLocation(name);
    return symbol && this.context.resolve(symbol);
  }

  #step(trail: Trail): Trail[] | undefined {
    const { node } = trail;
    if (!node) return undefined;
    if (ts.isUnionTypeNode(node))
      return node.types.map((member) => ({ ...trail, node: member, spellings: [] }));
    if (ts.isIndexedAccessTypeNode(node)) return this.#stepIntoIndex(trail, node);
    const isReadonly = ts.isTypeOperatorNode(node) && node.operator === ts.SyntaxKind.ReadonlyKeyword;
    if (isReadonly || ts.isParenthesizedTypeNode(node)) return [{ ...trail, node: node.type }];
    const symbol = this.symbolOf(node);
    const bound = symbol && trail.bindings.get(symbol);
    if (bound) return [continued(trail, bound)];
    const alias = symbol?.declarations?.find(ts.isTypeAliasDeclaration);
    if (!symbol || !alias) return undefined;
    const body = trailAt(alias.type, this.#bind(alias, trail), this.tags.of(alias));
    return [continued(trail, { ...body, aliases: [symbol] })];
  }

  #stepIntoIndex(trail: Trail, node: ts.IndexedAccessTypeNode): Trail[] | undefined {
    const { checker } = this.context;
    const owner = trailAt(node.objectType, trail.bindings);
    if (node.indexType.kind === ts.SyntaxKind.NumberKeyword) {
      return this.ends(owner).map((end) => continued(trail, this.itemsOf(end)));
    }
    const key = checker.getTypeFromTypeNode(node.indexType);
    const property =
      key.isStringLiteral() && checker.getTypeFromTypeNode(node.objectType).getProperty(key.value);
    return property ? [continued(trail, this.memberOf(owner, property.declarations ?? []))] : undefined;
  }

  /** The tags that the parts of an intersection bring to it, as in `Email & Brand` or `NonNullable<Email>`. */
  withTagsOfParts(end: Trail): Trail {
    if (!end.node || !ts.isIntersectionTypeNode(end.node)) return end;
    const parts = end.node.types.map((part) => trailAt(part, end.bindings));
    return this.#withTagsOf(end, parts);
  }

  #withTagsOf(trail: Trail, others: readonly Trail[]): Trail {
    const tags = others.flatMap((other) => this.ends(other)).flatMap((end) => end.tags);
    return { ...trail, tags: [...trail.tags, ...tags] };
  }

  /** The places that an object's members may come from, each with the bindings that hold there. */
  #partsOf(trail: Trail, seen: Set<ts.Node>): Trail[] {
    return this.ends(trail).flatMap((end) => {
      const { node, bindings } = end;
      if (!node || seen.has(node)) return [];
      const partsOf = (next: Trail): Trail[] => this.#partsOf(next, new Set(seen).add(node));
      if (ts.isIntersectionTypeNode(node))
        return node.types.flatMap((part) => partsOf(trailAt(part, bindings)));
      const declaration = this.symbolOf(node)?.declarations?.find(isClassOrInterface);
      if (!declaration)
        return [end, ...(ts.isTypeLiteralNode(node) ? [] : [...bindings.values()].flatMap(partsOf))];
      const own = this.#bind(declaration, end);
      const bases = declaration.heritageClauses?.flatMap((clause) => clause.types) ?? [];
      return [trailAt(node, own), ...bases.flatMap((base) => partsOf(trailAt(base, own)))];
    });
  }

  #bind(declaration: ts.DeclarationWithTypeParameterChildren, { node, bindings }: Trail): Bindings {
    const written = (node as ts.NodeWithTypeArguments).typeArguments ?? [];
    const bound = new Map<ts.Symbol, Trail>();
    declaration.typeParameters?.forEach((parameter, index) => {
      const symbol = this.context.checker.getSymbolAtLocation(parameter.name);
      const argument = written[index];
      if (symbol)
        bound.set(
          symbol,
          argument ? trailAt(argument, bindings) : trailAt(parameter.default, new Map(bound)),
        );
    });
    return bound;
  }
}

function continued(outer: Trail, inner: Trail): Trail {
  return {
    ...inner,
    tags: [...outer.tags, ...inner.tags],
    aliases: [...outer.aliases, ...inner.aliases],
    spellings: outer.node ? [...outer.spellings, outer.node] : [],
  };
}

function isClassOrInterface(node: ts.Node): node is ts.ClassLikeDeclaration | ts.InterfaceDeclaration {
  return ts.isClassLike(node) || ts.isInterfaceDeclaration(node);
}
