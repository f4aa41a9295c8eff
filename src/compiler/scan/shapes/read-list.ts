import { ts } from 'ts-morph';
import type { Shape, TupleShape } from '../../manifest/shape.js';
import { inside, isAbsent, membersOf, type Place, type Reading } from './reading.js';
import type { Trail } from './trails.js';
import { unionOf } from './unions.js';

/** The array or tuple that a type is, or is a branded form of. */
export function listIn(checker: ts.TypeChecker, type: ts.Type): ts.Type | undefined {
  const parts = type.isIntersection() ? type.types : [type];
  return (
    parts.find((part) => checker.isTupleType(part)) ??
    parts.find(
      (part) => checker.isArrayType(part) || (part.getNumberIndexType() && checker.isArrayLikeType(part)),
    )
  );
}

/** The shape of an array or a tuple. */
export function readList(reading: Reading, type: ts.Type, trail: Trail, place: Place): Shape {
  const { checker } = reading.context;
  if (checker.isTupleType(type)) return readTuple(reading, type as ts.TupleTypeReference, trail, place);
  const items = type.getNumberIndexType() ?? checker.getAnyType();
  return {
    kind: 'array',
    items: readItem(reading, items, reading.trails.itemsOf(trail), inside(place, '*')),
  };
}

function readTuple(reading: Reading, type: ts.TupleTypeReference, trail: Trail, place: Place): TupleShape {
  const { elementFlags, minLength } = type.target;
  const count = elementFlags.length;
  const elements = reading.context.checker
    .getTypeArguments(type)
    .slice(0, count)
    .map((element, index) =>
      readItem(reading, element, reading.trails.elementOf(trail, index, count), inside(place, index)),
    );
  const restAt = elementFlags.findIndex((flags) => flags & ts.ElementFlags.Variable);
  if (restAt === -1)
    return { kind: 'tuple', leading: elements, trailing: [], minItems: minLength, maxItems: count };
  const [leading, rest, trailing] = [elements.slice(0, restAt), elements[restAt], elements.slice(restAt + 1)];
  return { kind: 'tuple', leading, rest, trailing, minItems: minLength };
}

function readItem(reading: Reading, type: ts.Type, trail: Trail, place: Place): Shape {
  const shape = reading.read(type, trail, place);
  const becomesNull = !reading.isInput && membersOf(type).some((member) => isAbsent(reading, member));
  return becomesNull ? unionOf([shape, { kind: 'null' }]) : shape;
}
