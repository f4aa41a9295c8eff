import { alternativesOf, ownValue, resolve, type Schema, type Schemas } from './schema.js';

/** Keywords of a library's schema that say nothing here. Undeclared keys are gone before that schema sees them. */
const IGNORED = ['$schema', '$id', 'id', '$defs', 'definitions', 'additionalProperties'];

/** The keywords that `refine` looks into, or that hold what the type already says. */
const STRUCTURE = ['type', 'properties', 'required', 'items', 'prefixItems', 'anyOf', 'oneOf'];

/** Adds what `more` demands to the schema of a type. Input has to pass both, so the tighter limit holds. */
export function refine(own: Schema, more: Schema, shared: Schemas): Schema {
  const base = resolve(own, shared);
  const refined = base.anyOf ? refineUnion(base, more, shared) : refineSingle(base, more, shared);
  return JSON.stringify(refined) === JSON.stringify(base) ? own : refined;
}

function refineUnion(base: Schema, more: Schema, shared: Schemas): Schema {
  const offers = alternativesOf(more, shared);
  const anyOf = base.anyOf?.map((member) => {
    const [offer, rival] = offers.filter((each) => isSameKind(resolve(member, shared), each));
    return offer && !rival ? refine(member, offer, shared) : member;
  });
  return { ...(more.anyOf || more.oneOf ? limitsOf(base, more) : {}), ...base, anyOf };
}

function refineSingle(base: Schema, more: Schema, shared: Schemas): Schema {
  if (base.type === undefined) return { ...base, ...without(more, IGNORED) };
  if (more.type !== undefined && !isSameKind(base, more)) return base;
  const required = [...new Set([...(base.required ?? []), ...(more.required ?? [])])];
  return {
    ...base,
    ...limitsOf(base, more),
    ...(more.type === 'integer' && { type: 'integer' }),
    ...(base.items && more.items && { items: refine(base.items, more.items, shared) }),
    ...(more.properties && { properties: refineProperties(base, more.properties, shared) }),
    ...(required.length > 0 && { required }),
  };
}

function refineProperties({ properties }: Schema, more: Schemas, shared: Schemas): Schemas {
  const refined = Object.entries(more).map(
    ([name, schema]) => [name, refine(ownValue(properties, name) ?? {}, schema, shared)] as const,
  );
  return { ...properties, ...Object.fromEntries(refined) };
}

function limitsOf(base: Schema, more: Schema): Schema {
  const limits = Object.entries(without(more, [...IGNORED, ...STRUCTURE])).map(([keyword, value]) => {
    const own = base[keyword];
    if (typeof own !== 'number' || typeof value !== 'number' || keyword === 'default')
      return [keyword, own ?? value];
    return [keyword, /min/i.test(keyword) ? Math.max(own, value) : Math.min(own, value)];
  });
  return Object.fromEntries(limits) as Schema;
}

function isSameKind(a: Schema, b: Schema): boolean {
  const kindOf = ({ type }: Schema): string => (type === 'integer' ? 'number' : String(type));
  return kindOf(a) === kindOf(b);
}

function without(schema: Schema, keywords: readonly string[]): Schema {
  return Object.fromEntries(Object.entries(schema).filter(([keyword]) => !keywords.includes(keyword)));
}
