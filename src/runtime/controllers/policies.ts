import type { Application } from '../application.js';
import type { Request } from '../http/request.js';
import { classLineage, isClass } from '../classes.js';
import type { AbstractClass, Class } from '../keys.js';

/** A class, or an instance of one, with a method for each ability: `update(user, post)`. */
export type Policy = Class<object> | object;

/** Policies by the class of their subject: pairs, a `Map`, or an object keyed by the class's name. */
export type PolicyMap =
  Iterable<readonly [subject: AbstractClass, policy: Policy]> | Readonly<Record<string, Policy>>;

/** The class of a value, or the value if it is one, and then its parents. */
function classesOf(value: unknown): AbstractClass[] {
  if (typeof value !== 'object' || value === null) return classLineage(value);
  // Not `value.constructor`: a subject made from a client's JSON could bring its own.
  return classLineage((Object.getPrototypeOf(value) as object | null)?.constructor);
}

function lookUp(policies: PolicyMap, value: unknown): Policy | undefined {
  const byKey = new Map<unknown, Policy>(Symbol.iterator in policies ? policies : Object.entries(policies));
  if (typeof value === 'string') return byKey.get(value);
  for (const type of classesOf(value)) {
    const policy = byKey.get(type) ?? byKey.get(type.name);
    if (policy) return policy;
  }
  return undefined;
}

/** Where a controller may name its policy. */
export interface PolicyFields {
  readonly policy: Policy | undefined;
  readonly policies: PolicyMap | undefined;
}

/** The policy of the field, else of the map, else the one that the controller's name implies. */
export function findPolicy(
  { app, request }: { app: Application; request: Request },
  controller: object,
  { policy, policies = [] }: PolicyFields,
  subject: unknown,
): object | undefined {
  const found =
    policy ??
    lookUp(policies, subject) ??
    lookUp(policies, controller) ??
    lookUp(app.parts.compiled.wiring.policies, controller);
  if (!isClass(found)) return found;
  app.parts.container.admit(found);
  return request.make(found) as object;
}

/** A policy's method for an ability. What every object has, such as `toString`, is no ability. */
export function abilityOf(policy: object, ability: string): ((...args: unknown[]) => unknown) | undefined {
  const method: unknown = ability in Object.prototype ? undefined : Reflect.get(policy, ability);
  return typeof method === 'function' ? (method.bind(policy) as (...args: unknown[]) => unknown) : undefined;
}
