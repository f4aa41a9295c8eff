import { compareText, fingerprint } from '../manifest/shape-graph.js';
import type { DescribedType, JsonObject, Shape } from '../manifest/shape.js';
import { schemaOf, type RefTo } from './to-json-schema.js';

interface Component {
  readonly shape: Shape;
  readonly owner: DescribedType;
}

/** The definitions of many described types, as the shared schemas of one OpenAPI document. */
export class Components {
  readonly #components = new Map<string, Component>();
  readonly #names = new Map<string, string>();

  /** Equal definitions become one component. Names do not depend on the order of `types`. */
  constructor(types: readonly DescribedType[]) {
    for (const owner of types) {
      for (const [key, shape] of Object.entries(owner.definitions)) {
        this.#components.set(identityOf(key, owner), { shape, owner });
      }
    }
    const counts = new Map<string, number>();
    for (const [identity, { shape }] of [...this.#components].sort(([a], [b]) => compareText(a, b))) {
      // No title keeps a hyphen, so a numbered name cannot be another type's own.
      const title = shape.title?.replace(/\W/g, '_') ?? 'Anonymous';
      const count = (counts.get(title) ?? 0) + 1;
      counts.set(title, count);
      this.#names.set(identity, count === 1 ? title : `${title}-${count}`);
    }
  }

  /** The schema of one of the types, or of a shape within it. */
  schemaOf(type: DescribedType, shape: Shape = type.shape): JsonObject {
    const refTo: RefTo = (key) => `#/components/schemas/${this.#names.get(identityOf(key, type))}`;
    return schemaOf(shape, refTo);
  }

  /** What goes under `components.schemas`, in name order. */
  schemas(): JsonObject {
    const entries = [...this.#components].map(
      ([identity, { shape, owner }]) =>
        [this.#names.get(identity) ?? '', this.schemaOf(owner, shape)] as const,
    );
    return Object.fromEntries(entries.sort(([a], [b]) => compareText(a, b)));
  }
}

function identityOf(key: string, { definitions }: DescribedType): string {
  return fingerprint({ kind: 'ref', key }, definitions);
}
