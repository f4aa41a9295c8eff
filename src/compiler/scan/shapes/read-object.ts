import { ts } from 'ts-morph';
import { compareText } from '../../manifest/shape-graph.js';
import type { IndexSignature, ObjectShape, Property } from '../../manifest/shape.js';
import { docCommentOf } from './doc-comment.js';
import { isSerialised, propertiesOf, whyNotData, type Member } from './members.js';
import { isInPackage } from './origin.js';
import { templateOf } from './primitives.js';
import { inside, isAbsent, membersOf, type Place, type Reading } from './reading.js';
import type { DraftProperty } from './tag-audit.js';
import type { Trail } from './trails.js';

/** The shape of a type that has properties and index signatures. */
export function readObject(reading: Reading, type: ts.Type, trail: Trail, place: Place): ObjectShape {
  return {
    kind: 'object',
    properties: propertiesOf(reading.context, type).flatMap((member) =>
      readProperty(reading, member, trail, place),
    ),
    indexes: readIndexes(reading, type, trail, place),
  };
}

/** A property, unless it is one that is never sent. */
export function readProperty(reading: Reading, member: Member, owner: Trail, outer: Place): Property[] {
  const { symbol, declarations } = member;
  const { context, trails, isInput } = reading;
  if (!isInput && !isSerialised(context.checker, symbol)) return [];
  const type = context.checker.getTypeOfSymbol(symbol);
  const absent = membersOf(type).filter((member) => isAbsent(reading, member));
  if (!isInput && absent.length === membersOf(type).length) return [];

  // A place is only for reports, and output has none.
  const place = isInput ? placeOf(reading, member, type, outer) : outer;
  const trail = trails.memberOf(owner, declarations);
  const obstacle = isInput ? whyNotData(symbol) : undefined;
  const description = declarations.map((node) => docCommentOf(node).description).find(Boolean);
  const property: DraftProperty = {
    name: symbol.name,
    shape: obstacle ? reading.refuse(place, obstacle) : reading.read(type, trail, place),
    optional: absent.length > 0 || (symbol.flags & ts.SymbolFlags.Optional) !== 0,
    ...(description && { description }),
  };
  const fallback = trails
    .ends(trail)
    .flatMap((end) => end.tags)
    .find((tag) => tag.name === 'default');
  if (isInput && fallback) reading.audit.proposeDefault(property, fallback, !place.isDerived);
  return [property];
}

function placeOf(
  { context }: Reading,
  { symbol, declarations: [declaration] }: Member,
  type: ts.Type,
  outer: Place,
): Place {
  const name = ts.getNameOfDeclaration(declaration);
  const { path } = inside(outer, symbol.name);
  if (!declaration || !name) return { ...outer, path };
  const { checker } = context;
  const declared = checker.getNonNullableType(checker.getTypeAtLocation(declaration));
  return {
    path,
    node: isInPackage(context, declaration) ? outer.node : name,
    isDerived: declared !== checker.getNonNullableType(type),
  };
}

/** The index signatures of a type, the one for any key last. */
export function readIndexes(reading: Reading, type: ts.Type, owner: Trail, place: Place): IndexSignature[] {
  const signatures = reading.context.checker
    .getIndexInfosOfType(type)
    .filter(({ keyType }) => !(keyType.flags & ts.TypeFlags.ESSymbolLike))
    .map((info) => ({ info, keys: templateOf(info.keyType) }));
  const order = ({ keys }: (typeof signatures)[number]): string => (keys ? `0${JSON.stringify(keys)}` : '1');
  return signatures
    .sort((a, b) => compareText(order(a), order(b)))
    .map(({ info, keys }) => {
      const trail = reading.trails.memberOf(owner, info.declaration ? [info.declaration] : []);
      return { ...(keys && { keys }), value: reading.read(info.type, trail, inside(place, '*')) };
    });
}
