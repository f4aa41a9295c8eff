import { compareText } from '../../manifest/shape-graph.js';
import {
  alternativesOf,
  resolveShape,
  type DescribedType,
  type LiteralShape,
  type Property,
  type Shape,
} from '../../manifest/shape.js';

type Definitions = DescribedType['definitions'];

/** A property whose value says which members of a union can match. */
export interface Discriminant {
  readonly name: string;
  readonly branches: ReadonlyMap<LiteralShape['value'], readonly Shape[]>;
}

/** The required property of literals that narrows the objects down the most, if every value of one narrows them. */
export function findDiscriminant(
  objects: readonly Shape[],
  definitions: Definitions,
): Discriminant | undefined {
  const widest = ({ branches }: Discriminant): number =>
    Math.max(...[...branches.values()].map(({ length }) => length));
  return propertiesOf(objects[0], definitions)
    .flatMap(({ name }) => splitBy(name, objects, definitions) ?? [])
    .filter((candidate) => widest(candidate) < objects.length)
    .sort((a, b) => widest(a) - widest(b) || compareText(a.name, b.name))[0];
}

function splitBy(
  name: string,
  objects: readonly Shape[],
  definitions: Definitions,
): Discriminant | undefined {
  const branches = new Map<LiteralShape['value'], Shape[]>();
  for (const object of objects) {
    const property = propertiesOf(object, definitions).find((each) => each.name === name);
    if (!property || property.optional) return undefined;
    for (const choice of alternativesOf(property.shape, definitions)) {
      if (choice.kind !== 'literal') return undefined;
      branches.set(choice.value, [...(branches.get(choice.value) ?? []), object]);
    }
  }
  return { name, branches: new Map([...branches].sort(([a], [b]) => compareText(String(a), String(b)))) };
}

function propertiesOf(object: Shape | undefined, definitions: Definitions): readonly Property[] {
  const shape = object && resolveShape(object, definitions);
  return shape?.kind === 'object' ? shape.properties : [];
}
