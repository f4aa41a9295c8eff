import type { DescribedType, ObjectShape, Shape } from '../../manifest/shape.js';
import { childrenOf, resolveShape } from '../../manifest/shape.js';

/** The method of `JsonOutput` that writes a value which has no parts. `value` takes every kind. */
export type Scalar = 'string' | 'number' | 'boolean' | 'value';

/** How to write a value. A writer checks as it goes, so a plan needs only say what to expect. */
export type Plan = Scalar | ListPlan | ObjectPlan;

export interface ListPlan {
  readonly kind: 'list';
  items: Plan;
}

export interface ObjectPlan {
  readonly kind: 'object';
  readonly title: string | undefined;
  readonly members: Map<string, Plan>;
  /** For the names that are not members. */
  others: Plan;
}

/** A shape, and the type whose definitions it refers to. */
interface Source {
  readonly shape: Shape;
  readonly type: DescribedType;
}

/** Unions of recursive types can combine in very many ways. What lies past this many is left unplanned. */
const MAX_PLANS = 200;

const SCALARS: Partial<Record<Shape['kind'], Scalar>> = {
  string: 'string',
  number: 'number',
  integer: 'number',
  boolean: 'boolean',
};

/** One plan for a value of any of some types. That of a recursive type leads back to itself. */
export function planFor(types: readonly DescribedType[]): Plan {
  return new Planner().plan(types.map((type) => ({ shape: type.shape, type })));
}

class Planner {
  readonly #ids = new Map<Shape, number>();
  readonly #plans = new Map<string, Plan>();

  plan(sources: readonly Source[]): Plan {
    const alternatives = sources.flatMap(alternativesIn);
    const lists = alternatives.filter(({ shape }) => shape.kind === 'array' || shape.kind === 'tuple');
    const objects = alternatives.filter(({ shape }) => shape.kind === 'object');
    // Of a list and an object, such as a result and an error, the list has more to gain.
    const chosen = lists.length > 0 ? lists : objects;
    if (chosen.length === 0) return scalarFor(alternatives);
    const id = [...new Set(chosen.map(({ shape }) => this.#idOf(shape)))].sort().join();
    const known = this.#plans.get(id);
    if (known || this.#plans.size === MAX_PLANS) return known ?? 'value';
    return chosen === lists ? this.#list(id, lists) : this.#object(id, objects);
  }

  #list(id: string, lists: readonly Source[]): Plan {
    const plan: ListPlan = { kind: 'list', items: 'value' };
    this.#plans.set(id, plan);
    const items = lists.flatMap(({ shape, type }) =>
      childrenOf(shape).map((item) => ({ shape: item, type })),
    );
    plan.items = this.plan(items);
    return plan;
  }

  /** The objects of a union become one, with the members of them all. */
  #object(id: string, objects: readonly Source[]): Plan {
    const plan: ObjectPlan = {
      kind: 'object',
      title: objects[0]?.shape.title,
      members: new Map(),
      others: 'value',
    };
    this.#plans.set(id, plan);
    const members = new Map<string, Source[]>();
    const others: Source[] = [];
    for (const { shape, type } of objects) {
      const { properties, indexes } = shape as ObjectShape;
      for (const { name, shape } of properties)
        members.set(name, [...(members.get(name) ?? []), { shape, type }]);
      for (const { value } of indexes) others.push({ shape: value, type });
    }
    for (const [name, sources] of members) plan.members.set(name, this.plan(sources));
    plan.others = this.plan(others);
    return plan;
  }

  #idOf(shape: Shape): number {
    if (!this.#ids.has(shape)) this.#ids.set(shape, this.#ids.size);
    return this.#ids.get(shape)!;
  }
}

function alternativesIn({ shape, type }: Source): Source[] {
  const resolved = resolveShape(shape, type.definitions);
  if (resolved.kind === 'union')
    return resolved.members.flatMap((member) => alternativesIn({ shape: member, type }));
  return resolved.kind === 'null' || resolved.kind === 'never' ? [] : [{ shape: resolved, type }];
}

function scalarFor(alternatives: readonly Source[]): Scalar {
  const [first = 'value', ...rest] = alternatives.map(({ shape }) =>
    shape.kind === 'literal' ? (typeof shape.value as Scalar) : (SCALARS[shape.kind] ?? 'value'),
  );
  return rest.every((scalar) => scalar === first) ? first : 'value';
}

/** The plans directly inside a plan. */
export function partsOf(plan: Plan): Plan[] {
  if (typeof plan === 'string') return [];
  return plan.kind === 'list' ? [plan.items] : [...plan.members.values(), plan.others];
}

/** A plan and all that it leads to, each once, in the order of first use. Scalars are left out. */
export function reachedFrom(root: Plan): (ListPlan | ObjectPlan)[] {
  const reached = new Set(typeof root === 'string' ? [] : [root]);
  for (const plan of reached) {
    for (const part of partsOf(plan)) if (typeof part !== 'string') reached.add(part);
  }
  return [...reached];
}
