import { ts } from 'ts-morph';
import { diagnostic, type CatalogueEntry, type Diagnostic } from '../../diagnostics/diagnostic.js';
import { typeCodes } from '../../diagnostics/type-codes.js';
import { compareText } from '../../manifest/shape-graph.js';
import type { DescribedType, Shape } from '../../manifest/shape.js';
import type { ScanContext } from '../context.js';
import { Definitions } from './definitions.js';
import { nounForNonData } from './members.js';
import { primitiveShape } from './primitives.js';
import { listIn, readList } from './read-list.js';
import { readObject } from './read-object.js';
import { isAbsent, membersOf, type Place, type Reading } from './reading.js';
import { TagAudit } from './tag-audit.js';
import { TagReader } from './tags.js';
import { TrailMarks } from './trail-marks.js';
import { trailAt, Trails, type Trail } from './trails.js';
import { nameOf, sortKey } from './type-names.js';
import { unionOf } from './unions.js';

const UNKNOWN: Shape = { kind: 'unknown' };
const ANY_OBJECT: Shape = { kind: 'object', properties: [], indexes: [{ value: UNKNOWN }] };

/** Turns one type of the checker, and all that it leads to, into plain data. */
export class ShapeReader implements Reading {
  readonly trails: Trails;
  readonly audit: TagAudit;
  readonly #marks: TrailMarks;
  readonly #definitions = new Definitions();
  /** Without `strictNullChecks`, only the syntax knows that a type allows null. */
  readonly #erasesNull: boolean;

  constructor(
    readonly context: ScanContext,
    readonly isInput: boolean,
  ) {
    const report = (found: Diagnostic): void => (isInput ? context.report(found) : undefined);
    this.trails = new Trails(context, new TagReader(context, report));
    this.audit = new TagAudit(report);
    this.#marks = new TrailMarks(this.trails);
    const { strict, strictNullChecks = strict } = context.program.getCompilerOptions();
    this.#erasesNull = strictNullChecks === false;
  }

  /** Ends the reading, of which `shape` is the root. */
  finish(shape: Shape): DescribedType {
    const definitions = this.#definitions.usedBy(shape);
    this.audit.finish(definitions);
    return { shape, definitions };
  }

  read(type: ts.Type, trail: Trail, place: Place): Shape {
    const ends = this.trails.ends(trail).map((end) => this.trails.withTagsOfParts(end));
    const constraints = ends.flatMap((end) => end.tags).filter((tag) => tag.name !== 'default');
    if (!place.isDerived) this.audit.expect(constraints);
    const isNullable = membersOf(type).some(isNull) || (this.#erasesNull && ends.some(spellsNull));
    // Taking null and undefined off `Status | undefined` gives back `Status`, with its name.
    const core = type.isUnion() && !type.aliasSymbol ? this.context.checker.getNonNullableType(type) : type;
    const readMembers = (): Shape => this.#readMembers(core, ends, place);
    const shape = core.isUnion()
      ? this.#define(core, trail, place, constraints.length === 0, readMembers)
      : readMembers();
    return isNullable && !membersOf(core).some(isNull) ? unionOf([shape, { kind: 'null' }]) : shape;
  }

  refuse(place: Place, what: string): Shape {
    return this.#report(place, typeCodes.uncheckableType, what);
  }

  #readMembers(type: ts.Type, ends: readonly Trail[], place: Place): Shape {
    const members = membersOf(type)
      .filter((member) => !isAbsent(this, member))
      .map((member, _, all) => ({ member, key: all.length > 1 ? sortKey(this.context, member) : '' }))
      .sort((a, b) => compareText(a.key, b.key));
    const shapes = members.flatMap(({ member }) =>
      this.#endsFor(member, ends).map((end) => this.#readMember(member, end, place)),
    );
    return unionOf([...shapes, ...this.#absorbedLiterals(type, ends)]);
  }

  /** To the checker `Email | ''` is just `string`, but the tags of `Email` must not shut out `''`. */
  #absorbedLiterals(type: ts.Type, ends: readonly Trail[]): Shape[] {
    const { checker } = this.context;
    if (ends.length === 1) return [];
    return ends
      .flatMap(({ node }) => (node ? membersOf(checker.getTypeFromTypeNode(node)) : []))
      .filter(
        (spelt) => !membersOf(type).includes(spelt) && membersOf(type).includes(widened(checker, spelt)),
      )
      .flatMap((spelt) => primitiveShape(checker, spelt) ?? []);
  }

  /** The ends that spell a member. `Email | Uuid` is one member to the checker, and has two. */
  #endsFor(member: ts.Type, ends: readonly Trail[]): readonly Trail[] {
    if (ends.length === 1) return ends;
    const { checker } = this.context;
    const spelt = ends.map(({ node, spellings }) =>
      (node ? [...spellings, node] : []).flatMap((each) => membersOf(checker.getTypeFromTypeNode(each))),
    );
    const exact = ends.filter((_, index) => spelt[index]?.includes(member));
    if (exact.length > 0) return exact;
    // `T[]` is not the type that it becomes, but the two have one symbol.
    const [alike, ...others] = ends.filter((_, index) =>
      spelt[index]?.some(({ symbol }) => symbol === member.symbol),
    );
    if (alike && others.length === 0 && member.getSymbol()) return [alike];
    const shared = ends[0]?.tags.filter((tag) => ends.every((end) => end.tags.includes(tag)));
    return [trailAt(undefined, undefined, shared)];
  }

  #readMember(type: ts.Type, end: Trail, place: Place): Shape {
    const { checker } = this.context;
    const primitive = primitiveShape(checker, type);
    if (primitive) return this.audit.apply(primitive, end.tags);
    if (type.flags & ts.TypeFlags.NonPrimitive) return ANY_OBJECT;
    if (isUnresolved(type)) return this.#report(place, typeCodes.unresolvedInput);
    const list = listIn(checker, type);
    if (list) {
      return this.#define(type, end, place, false, () =>
        this.audit.apply(readList(this, list, end, place), end.tags),
      );
    }
    if (this.isInput && this.context.helixName(type.getSymbol()) === 'UploadedFile') return { kind: 'file' };
    const noun = this.isInput ? nounForNonData(this.context, type) : undefined;
    if (noun) return this.refuse(place, noun);
    const readOwn = (): Shape => this.#readToJson(type, place) ?? readObject(this, type, end, place);
    return this.#define(type, { ...end, tags: [] }, place, true, readOwn);
  }

  #readToJson(type: ts.Type, place: Place): Shape | undefined {
    const result = this.isInput ? undefined : this.#toJsonResult(type);
    if (!result) return undefined;
    // `JSON.stringify` does not call `toJSON` on what `toJSON` gave, so its type says little.
    return membersOf(result).some((member) => this.#toJsonResult(member))
      ? UNKNOWN
      : this.read(result, trailAt(), place);
  }

  #toJsonResult(type: ts.Type): ts.Type | undefined {
    const method = type.getProperty('toJSON');
    return method && this.context.checker.getTypeOfSymbol(method).getCallSignatures()[0]?.getReturnType();
  }

  #define(type: ts.Type, trail: Trail, place: Place, isShared: boolean, read: () => Shape): Shape {
    const subject = {
      type,
      variant: this.#marks.of(trail),
      name: nameOf(this.context, type, trail.aliases),
      isShared,
      onEndless: () => this.#report(place, typeCodes.endlessType),
    };
    return this.#definitions.define(subject, read);
  }

  #report<A extends unknown[]>(
    { node, path }: Place,
    entry: CatalogueEntry<[string, ...A]>,
    ...args: A
  ): Shape {
    if (this.isInput && node)
      this.context.report(diagnostic(entry, this.context.locate(node), path, ...args));
    return UNKNOWN;
  }
}

function widened(checker: ts.TypeChecker, type: ts.Type): ts.Type {
  if (type.flags & ts.TypeFlags.StringLike) return checker.getStringType();
  return type.flags & ts.TypeFlags.NumberLike ? checker.getNumberType() : type;
}

function isNull(type: ts.Type): boolean {
  return (type.flags & ts.TypeFlags.Null) !== 0;
}

function spellsNull({ node }: Trail): boolean {
  return node !== undefined && ts.isLiteralTypeNode(node) && node.literal.kind === ts.SyntaxKind.NullKeyword;
}

/** A written `any` has been read as a primitive by now, so what is left of `any` stands for an error. */
function isUnresolved(type: ts.Type): boolean {
  if (type.isIntersection()) return type.types.some(isUnresolved);
  return (type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Instantiable)) !== 0;
}
